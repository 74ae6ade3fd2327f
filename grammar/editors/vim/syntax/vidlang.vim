" Vim syntax file for VidLang.

if exists('b:current_syntax')
  finish
endif

syntax keyword vidlangKeyword if else for in while do import
syntax keyword vidlangWordOperator and or not
syntax keyword vidlangBoolean true false
syntax keyword vidlangStream stream

syntax match vidlangNumber /\v(<\d+(:\d+)*(\.\.@!\d*)?|\.\d+)(ms|s|dB|\%)?/
syntax match vidlangOperator /\v:\=|\.\.|[=!<>]\=|[-+*/<>=]/

" Command names are not reserved: a name is a command after a pipe, or where it starts an expression and has an argument.
syntax match vidlangCommand /\v((^|[^=!<>]\=|[([{;,])\s*)@40<=<\K\k*\ze\s+((and|or|in)>)@!(["([]|\k)/
syntax match vidlangPipe /|>/ nextgroup=vidlangPiped skipwhite
syntax match vidlangPiped /\K\k*/ contained
syntax match vidlangOption /\v<\K\k*\ze\s*:\=@!/

syntax match vidlangField /\v(\k|[)\]])@4<=\.\K\k*/

syntax match vidlangBadEscape /\\./ contained
syntax match vidlangEscape /\v\\(["\\ntr]|u\{\x+\})/ contained
syntax region vidlangString start=/"/ end=/"\|$/ contains=vidlangEscape,vidlangBadEscape,vidlangValue
syntax cluster vidlangCode contains=vidlangWordOperator,vidlangBoolean,vidlangStream,vidlangNumber,vidlangOperator,
  \vidlangCommand,vidlangPipe,vidlangOption,vidlangField,vidlangString,vidlangBrackets
syntax region vidlangValue matchgroup=vidlangEscape start=/\\(/ end=/)\|$/ contained contains=@vidlangCode
syntax region vidlangBrackets start=/(/ end=/)\|$/ contained contains=@vidlangCode
syntax match vidlangComment /#.*$/ contains=@Spell

highlight default link vidlangKeyword Statement
highlight default link vidlangWordOperator Operator
highlight default link vidlangOperator Operator
highlight default link vidlangPipe Operator
highlight default link vidlangBoolean Boolean
highlight default link vidlangStream Special
highlight default link vidlangNumber Number
highlight default link vidlangCommand Function
highlight default link vidlangPiped Function
highlight default link vidlangOption Type
highlight default link vidlangField Identifier
highlight default link vidlangString String
highlight default link vidlangEscape SpecialChar
highlight default link vidlangBadEscape Error
highlight default link vidlangComment Comment

let b:current_syntax = 'vidlang'
