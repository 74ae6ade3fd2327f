#pragma once

#include <algorithm>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <optional>

#include "backends/core/base/rational.h"

namespace vidlang::gst {

/// Keeps recent readers open and running: as many as were ever needed at once, and two more. Thread-safe.
template <class Reader>
class ReaderPool {
public:
    struct GiveBack {
        ReaderPool* pool = nullptr;
        void operator()(Reader* reader) const { pool->give_back(std::unique_ptr<Reader>(reader)); }
    };
    /// The pool must outlive it.
    using Lease = std::unique_ptr<Reader, GiveBack>;
    /// How far a reader is from what is wanted, or nothing if it reads another stream.
    using Distance = std::function<std::optional<Seconds>(const Reader&)>;

    /// The nearest idle reader, or else a new one.
    Lease lend(const Distance& distance, const std::function<std::unique_ptr<Reader>()>& open) {
        std::unique_ptr<Reader> reader = take_nearest(distance);
        if (!reader) {
            take_surplus().clear();
            reader = open();
        }
        return Lease(reader.release(), GiveBack{this});
    }

private:
    using Readers = std::list<std::unique_ptr<Reader>>;
    static constexpr std::size_t spare = 2;

    std::unique_ptr<Reader> take_nearest(const Distance& distance) {
        const std::scoped_lock lock(mutex_);
        most_lent_ = std::max(most_lent_, ++lent_);
        auto nearest = idle_.end();
        std::optional<Seconds> shortest;
        for (auto reader = idle_.begin(); reader != idle_.end(); ++reader) {
            if (const std::optional<Seconds> way = distance(**reader); way && (!shortest || *way < *shortest)) {
                shortest = way;
                nearest = reader;
            }
        }
        if (nearest == idle_.end()) {
            return nullptr;
        }
        std::unique_ptr<Reader> reader = std::move(*nearest);
        idle_.erase(nearest);
        return reader;
    }

    /// They are closed by the caller, outside the lock.
    Readers take_surplus() {
        const std::scoped_lock lock(mutex_);
        Readers surplus;
        while (!idle_.empty() && idle_.size() + lent_ > most_lent_ + spare) {
            surplus.splice(surplus.end(), idle_, idle_.begin());
        }
        return surplus;
    }

    void give_back(std::unique_ptr<Reader> reader) {
        const std::scoped_lock lock(mutex_);
        --lent_;
        idle_.push_back(std::move(reader));
    }

    std::mutex mutex_;
    Readers idle_;  ///< The oldest first.
    std::size_t lent_ = 0;
    std::size_t most_lent_ = 0;
};

}  // namespace vidlang::gst
