// The library starts no threads of its own. A caller that has several cores can lend them.
#pragma once

#include <cstddef>
#include <functional>

namespace floorc {

class Workers {
public:
    using Work = std::function<void(std::size_t)>;
    /// Calls the work with each number below the count, in any order and perhaps several at once.
    using ForEach = std::function<void(std::size_t count, const Work& work)>;

    Workers() = default;
    explicit Workers(ForEach inParallel) : inParallel_(std::move(inParallel)) {}

    /// The pieces must not depend on each other, so that the result is the same however they are shared out.
    void forEach(std::size_t count, const Work& work) const {
        if (inParallel_ && count >= fewestPieces) return inParallel_(count, work);
        for (std::size_t number = 0; number < count; ++number) work(number);
    }

private:
    /// Fewer would not repay starting the threads.
    static constexpr std::size_t fewestPieces = 16;

    ForEach inParallel_;
};

} // namespace floorc
