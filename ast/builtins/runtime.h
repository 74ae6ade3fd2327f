#pragma once

#include <string>

#include "ast/signatures/signature.h"
#include "ast/source/diagnostics.h"
#include "ast/source/source_file.h"
#include "backends/api/media_services.h"
#include "backends/core/plan/encoding.h"
#include "backends/core/timeline/edit.h"

namespace vidlang {

/// Ends a command with an error of the language's own. A Fault does the same for an error of the media.
struct CommandFailure : std::runtime_error {
    explicit CommandFailure(Diagnostic cause) : std::runtime_error(cause.message), diagnostic(std::move(cause)) {}
    Diagnostic diagnostic;
};

/// All that a command may do besides making a value. The evaluator provides it.
class Runtime {
public:
    virtual ~Runtime() = default;

    /// When the script is checked without media, this and the two that read files end the command quietly.
    virtual MediaServices& services() = 0;
    /// A Clip, or a list of them for a folder or a pattern.
    virtual Value open(const std::string& path, const edit::OpenOptions& options, Span span) = 0;
    /// The first `most` bytes of a file that is not media. Throws a Fault, with the same hints as `open`.
    virtual std::string read_file(const std::string& path, std::size_t most) = 0;
    /// Where this run keeps the table that is made from a file, for all the clips that get it. It starts as null.
    virtual std::shared_ptr<const EffectTable>& table_from(const std::string& path) = 0;
    /// Notes one file to be written.
    virtual void add_export(const Media& media, const std::string& path, const ExportOptions& options, Span span) = 0;
    /// Notes a text file to be written.
    virtual void add_text_file(const std::string& path, std::string text, Span span) = 0;
    virtual void print(const std::string& line) = 0;
    /// Ends the command if the record has no such field.
    virtual Value read_field(const RecordValue& record, std::string_view name, Span span) = 0;

    /// Calls a function for one item of a list, with the index first if it has two parameters.
    virtual Value apply_to_item(const FunctionValue& function, std::size_t index, const Value& item,
                                const CallSite& site) = 0;
    /// Counts work against the limit on steps. One step stands for about 100 ns, or 50 bytes that stay in use.
    virtual void spend(std::size_t steps) = 0;

    /// Reports without ending the command.
    virtual void report(Diagnostic diagnostic) = 0;
    /// A command may add a file, so that its diagnostics can point into it.
    virtual SourceSet& sources() = 0;
};

}  // namespace vidlang
