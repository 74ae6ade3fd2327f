autocmd BufNewFile,BufRead *.vl set filetype=vidlang
autocmd BufRead * if getline(1) =~# '^#!.*\<vidlang\>' | set filetype=vidlang | endif
