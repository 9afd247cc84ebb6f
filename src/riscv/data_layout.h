// Where the program's static data goes. An instruction reaches 2 KiB to each side of gp, so that window is
// filled with what is used most for its size, and the rest follows it. On Linux, zeroed data outside the
// window has a section of its own, which takes no room in the file and starts on a page: the low twelve bits
// of its addresses are then known here, and one `lui` gives the rest.
#pragma once

#include "riscv/back_end.h"

#include <unordered_map>
#include <vector>

namespace floorc::riscv {

/// The module's globals have their own numbers, and the real constants follow.
using DatumId = Id<struct DatumTag>;

struct Reachable;

struct Datum {
    std::int64_t size = 0;
    std::int64_t alignment = 1;
    /// From gp, or from the start of the zeroed section.
    std::int64_t offset = 0;
    bool inZeroSection = false;
    /// A real constant's.
    std::int64_t bits = 0;
};

class DataLayout {
public:
    /// Lays out only what is reachable. Throws TooLarge.
    DataLayout(const tac::Module& module, Target target, const Reachable& reachable);

    const Datum& operator[](DatumId datum) const { return data_[datum]; }
    static DatumId of(tac::GlobalId global) { return DatumId(global.index()); }
    /// The pooled copy of a real constant that the module uses. Positive zero has none.
    DatumId ofReal(std::int64_t bits) const { return reals_.at(bits); }
    /// The global that placeName names, if the module has one.
    DatumId placeOf(tac::Line line) const;

    /// What surrounds gp, and then the zeroed section, each in address order.
    const std::vector<DatumId>& order() const { return order_; }

private:
    IdVector<DatumId, float> countUses(const tac::Module& module, const Reachable& reachable);
    std::vector<DatumId> fillWindow(const std::vector<DatumId>& wanted);
    void append(DatumId id, std::int64_t& end);

    IdVector<DatumId, Datum> data_;
    std::unordered_map<std::int64_t, DatumId> reals_;
    /// Filled only for RARS.
    std::unordered_map<std::string_view, DatumId> byName_;
    std::vector<DatumId> order_;
    std::int64_t dataEnd_ = 0;
};

} // namespace floorc::riscv
