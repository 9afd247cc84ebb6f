// Which memory each address can point into, and which memory each call can read and write.
//
// The languages have no pointer arithmetic and no casts, and the whole program is in view. So an
// inclusion-based points-to analysis (Andersen, 1994) over variables and parameters is both cheap and nearly
// exact. Addresses that are stored in memory are not followed: what they point into counts as part of the
// heap.
#pragma once

#include "opt/analysis/call_graph.h"
#include "opt/analysis/definitions.h"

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
    /// Input, output or allocation.
    bool hasOthers = false;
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

    /// These move what is constant in the value into `offset`.
    void setBase(Operand address, const Definitions& definitions);
    void setIndex(Operand value, const Definitions& definitions);

    /// These two assume that a variable has the same value in both accesses.
    bool isSameAs(const Access& other) const;
    bool mayOverlap(const Access& other) const;
};

/// The facts that cross calls. They stay true while passes change one function at a time, so long as those
/// add no slots and no calls but of routines.
class AliasAnalysis {
public:
    /// The scheduler asks only where addresses point, and only in the user's code. The runtime has been
    /// linked in by then, but its routines are still judged by their declared effects, since inside they take
    /// addresses apart.
    enum class Client : bool { Optimiser, Scheduler };

    explicit AliasAnalysis(const Module& module, Client client = Client::Optimiser);

private:
    friend class Memory;
    struct Summary {
        /// The numbers of its stack objects start here.
        std::size_t firstObject = 0;
        std::vector<Locations> parameters{};
        Effects effects{};
    };

    bool isOpaque(const Function& function) const {
        return function.isExternal() || (client_ == Client::Scheduler && function.inRuntime);
    }
    void findParameters(const CallGraph& calls);
    void passOn(FunctionId id, std::vector<FunctionId>& changed);
    void findEffects(const CallGraph& calls);

    const Module& module_;
    const Client client_;
    IdVector<FunctionId, Summary> functions_;
    Locations escaped_;
    Effects indirectEffects_;
    Locations everRead_;
};

/// The facts within one function. A variable made later may point anywhere.
class Memory {
public:
    Memory(const AliasAnalysis& aliasing, FunctionId function);

    const Module& module() const { return aliasing_.module_; }
    Locations targets(Operand address) const;
    /// For a Load or Store.
    Locations locations(const Instruction& instruction) const;
    Access access(const Instruction& instruction, const Definitions& definitions) const;
    /// For any instruction.
    Effects effects(const Instruction& instruction) const;
    /// A call that, made again with the same arguments and memory, would only give the same result.
    bool isRepeatable(const Instruction& instruction) const;
    /// Everything that this function, with what it calls, may write.
    const Locations& written() const { return summary_.effects.writes; }
    /// Everything that some part of the program may read.
    const Locations& everRead() const { return aliasing_.everRead_; }

private:
    friend class AliasAnalysis;

    /// Without counting escaped objects as the heap.
    Locations directTargets(Operand address) const;
    Locations resultTargets(const Instruction& instruction) const;
    bool propagate();
    Effects callEffects(const Instruction& call) const;

    const AliasAnalysis& aliasing_;
    const Function& function_;
    const AliasAnalysis::Summary& summary_;
    IdVector<VarId, Locations> targets_;
};

} // namespace floorc::opt
