#pragma once

#include <cstdint>
#include <vector>

/// A kernel is written once, as a template on the sample type. This picks its type and instruction set as it runs.
namespace vidlang {

enum class InstructionSet { baseline, avx2 };

/// Those that kernels are built for and this processor has, the best last. All give the same result.
std::vector<InstructionSet> usable_instruction_sets();

/// The one that kernels use. Only tests change it.
InstructionSet& chosen_instruction_set();

template <class Sample>
inline constexpr int depth_of = sizeof(Sample) == 1 ? 8 : 10;

#ifdef __x86_64__
/// Everything that `loop` calls is inlined here, and so is compiled a second time, for AVX2.
template <class Loop>
[[gnu::target("avx2"), gnu::flatten]] void run_with_avx2(const Loop& loop) {
    loop();
}
#endif

/// Calls `kernel` with a value of the sample type for `depth`, on the chosen instruction set.
template <class Kernel>
void dispatch(int depth, const Kernel& kernel) {
    const auto loop = [&] { depth > 8 ? kernel(std::uint16_t{}) : kernel(std::uint8_t{}); };
#ifdef __x86_64__
    if (chosen_instruction_set() == InstructionSet::avx2) {
        run_with_avx2(loop);
        return;
    }
#endif
    loop();
}

/// The same for a kernel whose input and output may differ in depth.
template <class Kernel>
void dispatch(int from_depth, int to_depth, const Kernel& kernel) {
    dispatch(from_depth,
             [&](auto from) { to_depth > 8 ? kernel(from, std::uint16_t{}) : kernel(from, std::uint8_t{}); });
}

}  // namespace vidlang
