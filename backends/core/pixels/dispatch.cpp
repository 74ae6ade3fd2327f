#include "backends/core/pixels/dispatch.h"

namespace vidlang {

std::vector<InstructionSet> usable_instruction_sets() {
    std::vector sets{InstructionSet::baseline};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) {
        sets.push_back(InstructionSet::avx2);
    }
#endif
    return sets;
}

InstructionSet& chosen_instruction_set() {
    static InstructionSet chosen = usable_instruction_sets().back();
    return chosen;
}

}  // namespace vidlang
