#include "riscv/schedule/dependence_graph.h"

namespace floorc::riscv {
namespace {

int sizeOfAccess(Op op) {
    if (op == Op::Lbu || op == Op::Sb) return 1;
    return op == Op::Lw || op == Op::Sw ? 4 : 8;
}

} // namespace

DependenceFinder::DependenceFinder(const Function& function, const RegisterPressure& pressure)
    : function_(function), pressure_(pressure), webs_(function.registers.size()),
      phis_(function.registers.size()), valueNumbers_(function.registers.size()) {
    for (const Block& block : function.blocks)
        for (const EdgeCopy& copy : block.copies) {
            if (!isVirtual(copy.value) || function.isUnplaced(copy.value)) continue;
            phis_[copy.value] = copy.result;
            const Reg web = webOf(copy.result);
            if (const Reg other = webOf(copy.value); other != web) webs_[other] = web;
        }
}

/// The webs are a union-find structure, and this halves the path that it follows.
Reg DependenceFinder::webOf(Reg reg) {
    for (; webs_[reg]; reg = webs_[reg])
        if (const Reg above = webs_[webs_[reg]]) webs_[reg] = above;
    return reg;
}

std::uint32_t DependenceFinder::valueOf(Reg reg) {
    if (!isVirtual(reg)) return 0;
    if (valueNumbers_[reg] == 0) {
        valueNumbers_[reg] = static_cast<std::uint32_t>(graph_.values.size());
        graph_.values.push_back({.reg = reg, .kind = pressure_.kindOf(reg)});
    }
    return valueNumbers_[reg];
}

const DependenceGraph& DependenceFinder::findValues(std::span<const Instruction> code) {
    for (const DependenceGraph::Value& value : graph_.values)
        if (value.reg) valueNumbers_[value.reg] = 0;
    code_ = code;
    graph_.nodes.clear();
    graph_.values.assign(1, {});
    graph_.isLoop = false;
    graph_.carried.clear();
    int branches = 0;
    for (std::uint32_t i = 0; i < code.size(); ++i) {
        const DependenceGraph::Node node{.timing = timingOf(code[i]),
                                         .result = valueOf(code[i].rd),
                                         .operands = {valueOf(code[i].rs1), valueOf(code[i].rs2)},
                                         .branchesBefore = branches,
                                         .isBranch = code[i].op == Op::Branch};
        for (const std::uint32_t operand : node.operands) {
            if (operand == 0) continue;
            DependenceGraph::Value& value = graph_.values[operand];
            ++value.uses;
            if (value.readers.empty() || value.readers.back() != i) value.readers.push_back(i);
        }
        if (node.result != 0) graph_.values[node.result].writer = i;
        if (node.isBranch) ++branches;
        graph_.nodes.push_back(node);
    }
    for (DependenceGraph::Value& value : graph_.values)
        value.dies = pressure_.diesAfter(value.reg, value.uses);
    return graph_;
}

void DependenceFinder::closeLoop(BlockId header, BlockId latch) {
    graph_.isLoop = true;
    for (const EdgeCopy& copy : function_.blocks[latch].copies)
        if (copy.to == header && valueNumbers_[copy.result] != 0 && valueNumbers_[copy.value] != 0)
            graph_.carried.push_back({valueNumbers_[copy.result], valueNumbers_[copy.value]});
}

void DependenceFinder::findEdges() {
    edges_.clear();
    references_.clear();
    std::optional<std::uint32_t> lastGuard;
    std::optional<std::uint32_t> lastTerminator;
    for (std::uint32_t node = 0; node < code_.size(); ++node) {
        const Instruction& instruction = code_[node];
        followOperands(node);
        followMemory(node);
        followWeb(node);
        const bool isGuard = instruction.op == Op::Check || isTerminator(instruction.op);
        if (lastGuard && (isGuard || mayFault(instruction))) addEdge(*lastGuard, node);
        if (lastTerminator && !maySpeculate(instruction)) addEdge(*lastTerminator, node);
        if (isGuard) lastGuard = node;
        if (!isTerminator(instruction.op)) continue;
        for (std::uint32_t earlier = lastTerminator.value_or(0); earlier < node; ++earlier)
            addEdge(earlier, node);
        lastTerminator = node;
    }
    findHeights();
}

void DependenceFinder::addEdge(std::uint32_t from, std::uint32_t to, int latency) {
    graph_.nodes[to].predecessors[from] = true;
    edges_.push_back({from, to, latency});
}

void DependenceFinder::followOperands(std::uint32_t node) {
    const DependenceGraph::Node& reader = graph_.nodes[node];
    for (std::size_t i = 0; i < reader.operands.size(); ++i) {
        const std::optional<std::uint32_t> writer = graph_.values[reader.operands[i]].writer;
        if (!writer) continue;
        // Starting early gains nothing for an instruction whose own result is then late.
        const int grace = reader.result == 0 ? reader.timing.grace[i] : 0;
        addEdge(*writer, node, std::max(0, graph_.nodes[*writer].timing.latency - grace));
    }
}

void DependenceFinder::followMemory(std::uint32_t node) {
    const Instruction& instruction = code_[node];
    const bool writes = isStore(instruction.op);
    if (!writes && (!isLoad(instruction.op) || function_.registers[instruction.rd].constant)) return;
    const Reference reference = referenceOf(node);
    for (const Reference& earlier : references_)
        if ((writes || isStore(code_[earlier.node].op)) && mayOverlap(earlier, reference))
            addEdge(earlier.node, node);
    references_.push_back(reference);
}

/// If two registers of a web were live together, the phi between them would need a move.
void DependenceFinder::followWeb(std::uint32_t node) {
    const Reg result = code_[node].rd;
    if (!isVirtual(result) || !phis_[result]) return;
    const Reg web = webOf(result);
    for (const DependenceGraph::Value& value : graph_.values) {
        if (value.readers.empty() || value.readers.back() > node || webOf(value.reg) != web) continue;
        for (const std::uint32_t reader : value.readers)
            if (reader != node) addEdge(reader, node);
    }
}

DependenceFinder::Reference DependenceFinder::referenceOf(std::uint32_t node) const {
    Reference reference{node, code_[node].rs1, code_[node].imm, sizeOfAccess(code_[node].op)};
    while (const std::optional<std::uint32_t> writer = graph_.values[valueNumbers_[reference.base]].writer) {
        const Instruction& sum = code_[*writer];
        if (sum.op != Op::Addi || sum.area != Area::None || !isVirtual(sum.rs1)) break;
        reference.base = sum.rs1;
        reference.offset += sum.imm;
    }
    return reference;
}

bool DependenceFinder::mayOverlap(const Reference& a, const Reference& b) const {
    const Instruction& first = code_[a.node];
    const Instruction& second = code_[b.node];
    if (a.base == b.base && first.area == second.area)
        return a.offset < b.offset + b.size && b.offset < a.offset + a.size;
    return (function_.accesses[first.access].locations & function_.accesses[second.access].locations).any();
}

/// A store counts too: one that a check was to prevent could change what the failure reports.
bool DependenceFinder::mayFault(const Instruction& instruction) const {
    if (!isLoad(instruction.op)) return isStore(instruction.op);
    return !function_.registers[instruction.rd].constant &&
           !function_.accesses[instruction.access].isAlwaysValid;
}

/// Whether it may run before a branch that could lead elsewhere. A division would hold up the other side, and
/// a phi's next value must wait if the other side may use the old one.
bool DependenceFinder::maySpeculate(const Instruction& instruction) const {
    if (!instruction.rd || timingOf(instruction).divider != Divider::None) return false;
    const Reg phi = phis_[instruction.rd];
    return !phi || graph_.values[valueNumbers_[phi]].dies;
}

/// In a loop, a path goes on into the next iteration, so the heights are found again with that added.
void DependenceFinder::findHeights() {
    auto& nodes = graph_.nodes;
    const auto propagate = [&] {
        for (auto edge = edges_.rbegin(); edge != edges_.rend(); ++edge)
            nodes[edge->from].height =
                std::max(nodes[edge->from].height, edge->latency + nodes[edge->to].height);
    };
    for (DependenceGraph::Node& node : nodes) node.height = node.timing.latency;
    propagate();
    if (graph_.carried.empty()) return;
    std::vector<Edge> around;
    for (const auto [phi, value] : graph_.carried)
        if (const std::optional<std::uint32_t> writer = graph_.values[value].writer)
            for (const std::uint32_t reader : graph_.values[phi].readers)
                around.push_back({*writer, reader, nodes[*writer].timing.latency + nodes[reader].height});
    for (const Edge& edge : around) nodes[edge.from].height = std::max(nodes[edge.from].height, edge.latency);
    propagate();
}

} // namespace floorc::riscv
