#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

/// Reading and changing the fields of headers, most significant bit first.
namespace vidlang::ffmpeg {

/// These two read zeros past the end.
int byte_at(std::string_view bytes, std::size_t at);
std::uint32_t number_at(std::string_view bytes, std::size_t at, std::size_t width);
/// `value` in `width` bytes.
std::string number_bytes(std::size_t value, std::size_t width);

/// Whether a packet ends as one does whose last block was lost or never written.
bool ends_in_zeros(std::string_view packet);

/// Puts `length` bits of `value` in the place of `old_length` bits.
struct BitEdit {
    std::size_t at = 0;
    std::size_t old_length = 0;
    std::uint64_t value = 0;
    std::size_t length = 0;
};

/// The edits must be in order. Zeros fill the last byte.
std::string edited(std::string_view bytes, const std::vector<BitEdit>& edits);

std::size_t exp_golomb_length(std::uint32_t value);

/// A number, and where it lies.
struct BitField {
    std::uint32_t value = 0;
    std::size_t at = 0;
    std::size_t length = 0;
    bool exp_golomb = false;

    BitEdit changed_to(std::uint32_t other) const;
};

/// Past the end it gives zeros, and has failed.
class BitReader {
public:
    explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

    bool has_failed() const { return failed_; }
    std::size_t position() const { return at_; }

    bool flag();
    std::uint32_t take(int count);
    void skip(std::size_t count);
    std::uint32_t exp_golomb();
    void skip_exp_golombs(std::uint32_t count);

    BitField field(int count);
    BitField exp_golomb_field();

private:
    std::string_view bytes_;
    std::size_t at_ = 0;
    bool failed_ = false;
};

}  // namespace vidlang::ffmpeg
