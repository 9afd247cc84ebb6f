#include "base/arena.h"

namespace floorc {

std::string_view Arena::copy(std::string_view text) {
    char* start = static_cast<char*>(allocate(text.size()));
    std::copy(text.begin(), text.end(), start);
    return {start, text.size()};
}

void Arena::adopt(Arena&& other) {
    for (auto& chunk : other.chunks_) chunks_.push_back(std::move(chunk));
    other = Arena();
}

void Arena::addChunk(std::size_t atLeast) {
    // They start small, since each trial of a syntax repair has an arena.
    constexpr std::size_t firstSize = 4096;
    constexpr std::size_t mostDoublings = 4;
    room_ = std::max(atLeast, firstSize << std::min(chunks_.size(), mostDoublings));
    chunks_.push_back(std::make_unique_for_overwrite<std::byte[]>(room_));
    next_ = chunks_.back().get();
}

} // namespace floorc
