// The dependence graph of a region: a stretch of code without calls that is entered only at its top. An
// instruction must stay after:
//  - those that compute its operands;
//  - a load or store of memory that it may share, unless both are loads;
//  - the checks and branches before it, if it is one itself, a store, or a load that could fault;
//  - the uses of the value whose register it is meant to take over, such as a counter's old value.
// And nothing sinks below a branch, as the other side may need it.
#pragma once

#include "riscv/schedule/core.h"
#include "riscv/schedule/register_pressure.h"

#include <bitset>
#include <optional>
#include <span>

namespace floorc::riscv {

constexpr std::size_t longestRegion = 256;
using NodeSet = std::bitset<longestRegion>;

struct DependenceGraph {
    /// A register that the region reads or writes. Value 0 stands for no register.
    struct Value {
        Reg reg{};
        std::size_t kind = 0;
        /// Its last use is in the region.
        bool dies = false;
        /// The nodes that read it, each once and in order.
        SmallVector<std::uint32_t, 4> readers{};
        int uses = 0;
        std::optional<std::uint32_t> writer{};
    };
    /// An instruction. Nodes are numbered in the order that the code had.
    struct Node {
        Timing timing{};
        std::uint32_t result = 0;
        std::array<std::uint32_t, 2> operands{};
        /// How many of the region's branches come before it.
        int branchesBefore = 0;
        bool isBranch = false;
        NodeSet predecessors{};
        /// The cycles along the longest path from its start to the end of the region.
        int height = 0;
    };
    /// In a region that is a whole loop, `phi` is what `value` was in the iteration before.
    struct Carried {
        std::uint32_t phi;
        std::uint32_t value;
    };

    std::vector<Node> nodes;
    std::vector<Value> values;
    bool isLoop = false;
    std::vector<Carried> carried;
};

/// Builds one region's graph after another, and keeps its tables between them.
class DependenceFinder {
public:
    DependenceFinder(const Function& function, const RegisterPressure& pressure);

    /// First the nodes and values, which are enough to time the code as it is.
    const DependenceGraph& findValues(std::span<const Instruction> code);
    /// The region is a whole loop, from this header to this latch.
    void closeLoop(BlockId header, BlockId latch);
    /// Then the predecessors and heights.
    void findEdges();

private:
    struct Edge {
        std::uint32_t from;
        std::uint32_t to;
        int latency;
    };
    /// A load or store of `size` bytes at `base + offset`.
    struct Reference {
        std::uint32_t node;
        Reg base;
        std::int64_t offset;
        int size;
    };

    Reg webOf(Reg reg);
    std::uint32_t valueOf(Reg reg);
    void addEdge(std::uint32_t from, std::uint32_t to, int latency = 0);
    void followOperands(std::uint32_t node);
    void followMemory(std::uint32_t node);
    void followWeb(std::uint32_t node);
    Reference referenceOf(std::uint32_t node) const;
    bool mayOverlap(const Reference& a, const Reference& b) const;
    bool mayFault(const Instruction& instruction) const;
    bool maySpeculate(const Instruction& instruction) const;
    void findHeights();

    const Function& function_;
    const RegisterPressure& pressure_;
    /// A web is the registers that phis connect. The allocator tries to give them all one register.
    IdVector<Reg, Reg> webs_;
    /// For a phi's input, the phi.
    IdVector<Reg, Reg> phis_;
    IdVector<Reg, std::uint32_t> valueNumbers_;

    std::span<const Instruction> code_;
    DependenceGraph graph_;
    std::vector<Edge> edges_;
    std::vector<Reference> references_;
};

} // namespace floorc::riscv
