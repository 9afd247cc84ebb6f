// The forms that features.def lists, and sets of them.
#pragma once

#include <bitset>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

namespace floorc::generator {

enum class Feature : std::uint8_t {
#define FEATURE(enumerator, name, meaning) enumerator,
#include "generator/features.def"
#undef FEATURE
};

std::string_view nameOf(Feature feature);
/// What a program that has the feature contains, such as "a while loop".
std::string_view meaningOf(Feature feature);
std::optional<Feature> featureNamed(std::string_view name);

class Features {
public:
    Features() = default;
    Features(std::initializer_list<Feature> features) {
        for (const Feature feature : features) add(feature);
    }
    static Features all();

    void add(Feature feature) { bits_.set(static_cast<std::size_t>(feature)); }
    void add(const Features& others) { bits_ |= others.bits_; }
    void remove(Feature feature) { bits_.reset(static_cast<std::size_t>(feature)); }
    bool has(Feature feature) const { return bits_.test(static_cast<std::size_t>(feature)); }
    bool includes(const Features& others) const { return others.without(*this).empty(); }
    bool empty() const { return bits_.none(); }
    Features without(const Features& others) const;
    /// In the order of features.def.
    std::vector<Feature> list() const;
    bool operator==(const Features&) const = default;

private:
    std::bitset<256> bits_;
};

} // namespace floorc::generator
