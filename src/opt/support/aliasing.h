// Which memory each address can point into, and which memory each call can read and write.
//
// The languages have no pointer arithmetic and no casts, and the whole program is in view. So an
// inclusion-based points-to analysis (Andersen, 1994) over variables and parameters is both cheap and nearly
// exact. Addresses that are stored in memory are not followed: what they point into counts as part of the
// heap.
#pragma once

#include "opt/support/call_graph.h"
#include "opt/support/definitions.h"

#include <bitset>

namespace floorc::opt {

/// A set of globals, stack objects and heap regions. In a large program several share a bit, which can only
/// make two sets seem to overlap when they do not.
using Locations = std::bitset<256>;

inline bool overlap(const Locations& a, const Locations& b) {
    return (a & b).any();
}

struct Effects {
    Locations reads;
    Locations writes;
};

/// A load or a store, of `size` bytes at `base + index * scale + offset`.
struct Access {
    Operand base{};
    Operand index{};
    std::int64_t scale = 0;
    std::int64_t offset = 0;
    Type type = Type::Void;
    int size = 0;
    Locations locations;

    /// These two assume that a variable has the same value in both accesses.
    bool isSameAs(const Access& other) const;
    bool mayOverlap(const Access& other) const;
};

class Aliasing {
public:
    explicit Aliasing(const Module& module);

    /// Everything that some part of the program may read.
    const Locations& everRead() const { return everRead_; }

private:
    friend class Memory;
    using Node = Id<struct PointerTag>;
    class Solver;

    Node nodeOf(FunctionId function, VarId variable) const {
        return Node(firstNode_[function] + variable.index());
    }
    Locations fixedTarget(FunctionId function, Operand address) const;
    void findEffects(const CallGraph& calls);

    const Module& module_;
    IdVector<FunctionId, std::size_t> firstNode_;
    IdVector<FunctionId, std::size_t> firstSlot_;
    IdVector<Node, Locations> targets_;
    Locations escaped_;
    IdVector<FunctionId, Effects> effects_;
    Effects indirectEffects_;
    Locations everRead_;
};

/// The facts as one function sees them.
class Memory {
public:
    Memory(const Aliasing& aliasing, FunctionId function);

    const Module& module() const { return aliasing_.module_; }
    Locations targets(Operand address) const;
    /// For a Load or Store.
    Locations locations(const Instruction& instruction) const;
    Access access(const Instruction& instruction, const Definitions& definitions) const;
    /// For any instruction.
    Effects effects(const Instruction& instruction) const;
    const Locations& everRead() const { return aliasing_.everRead(); }

private:
    Effects callEffects(const Instruction& call) const;

    const Aliasing& aliasing_;
    FunctionId function_;
    std::size_t knownVariables_;
};

} // namespace floorc::opt
