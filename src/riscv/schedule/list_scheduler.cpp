#include "riscv/schedule/list_scheduler.h"

#include "tac/costs.h"

#include <numeric>
#include <tuple>

namespace floorc::riscv {
namespace {

using Node = DependenceGraph::Node;
using Value = DependenceGraph::Value;

/// A core that runs a region's nodes, and the cycle in which each value is ready.
class Clock {
public:
    explicit Clock(const DependenceGraph& graph) : graph_(graph), ready_(graph.values.size()) {}

    int now() const { return core_.now(); }
    Issue plan(const Node& node) const {
        return core_.plan(node.timing, ready_[node.operands[0]], ready_[node.operands[1]]);
    }

    void run(const Node& node) {
        const Issue issue = plan(node);
        core_.issue(node.timing, issue);
        if (node.result != 0) ready_[node.result] = issue.finish;
    }

    void runAll(const Order& order) {
        for (const std::uint32_t node : order) run(graph_.nodes[node]);
        core_.takeBranch();
        for (const auto [phi, value] : graph_.carried) ready_[phi] = ready_[value];
    }

    /// How long the code that follows may have to wait for a result.
    int outstanding() const { return std::max(0, *std::ranges::max_element(ready_) - now()); }

private:
    const DependenceGraph& graph_;
    Core core_;
    std::vector<int> ready_;
};

void add(Pressure& sum, const Pressure& more) {
    for (std::size_t kind = 0; kind < sum.size(); ++kind) sum[kind] += more[kind];
}

void raiseTo(Pressure& peak, const Pressure& pressure) {
    for (std::size_t kind = 0; kind < peak.size(); ++kind) peak[kind] = std::max(peak[kind], pressure[kind]);
}

/// Counts down each value's readers, to tell how a node changes the number of registers in use.
class Readers {
public:
    explicit Readers(const DependenceGraph& graph) : graph_(graph) {
        left_.reserve(graph.values.size());
        for (const Value& value : graph.values) left_.push_back(value.uses);
    }

    Pressure changeBy(const Node& node) const {
        Pressure change{};
        if (node.result != 0) ++change[graph_.values[node.result].kind];
        const auto [first, second] = node.operands;
        if (graph_.values[first].dies && left_[first] == (first == second ? 2 : 1))
            --change[graph_.values[first].kind];
        if (graph_.values[second].dies && first != second && left_[second] == 1)
            --change[graph_.values[second].kind];
        return change;
    }

    void pass(const Node& node) {
        for (const std::uint32_t operand : node.operands) --left_[operand];
    }
    void undo(const Node& node) {
        for (const std::uint32_t operand : node.operands) ++left_[operand];
    }

private:
    const DependenceGraph& graph_;
    std::vector<int> left_;
};

class ListScheduler {
public:
    ListScheduler(const DependenceGraph& graph, Pressure room, std::size_t lookahead)
        : graph_(graph), room_(room), lookahead_(lookahead), clock_(graph), placed_(graph), supposed_(graph),
          waiting_(graph.nodes.size()) {
        std::iota(waiting_.begin(), waiting_.end(), 0);
        for (const std::uint32_t node : waiting_) {
            isWaiting_[node] = true;
            ++workLeft(graph.nodes[node]);
        }
        // An iteration starts with some results of the one before still on their way.
        if (graph.isLoop) clock_.runAll(waiting_);
    }

    Schedule run() {
        schedule_.order.reserve(waiting_.size());
        while (!waiting_.empty()) place(choose());
        return std::move(schedule_);
    }

private:
    /// The least is the best.
    using Rank = std::tuple<int, bool, int, int>;

    int& workLeft(const Node& node) { return workLeft_[static_cast<std::size_t>(node.timing.pipe)]; }

    /// Work from beyond a branch may be wasted, so it only fills idle cycles unless it is slow. What is
    /// behind a node is its longest path, or else all that still has to go down its pipe.
    Rank rankOf(const Node& node) {
        const Issue issue = clock_.plan(node);
        const bool isFiller = node.branchesBefore > branches_ && node.timing.latency < tac::latency::real;
        const int lateness = issue.finish - issue.start - node.timing.latency;
        const int queue = node.timing.pipe == Pipe::Either ? 0 : workLeft(node);
        return {issue.start, isFiller, 2 * lateness - std::max(node.height, queue), -node.height};
    }

    /// Gives a place in `waiting_`. The first there is always allowed.
    std::size_t choose() {
        const std::size_t count = std::min(waiting_.size(), lookahead_);
        std::size_t best = 0;
        Rank bestRank = rankOf(graph_.nodes[waiting_[0]]);
        Pressure pressure = growth_;
        Pressure peak = growth_;
        std::size_t passed = 0;
        for (std::size_t i = 1; i < count; ++i) {
            const Node& node = graph_.nodes[waiting_[i]];
            if ((node.predecessors & isWaiting_).any()) continue;
            const Rank rank = rankOf(node);
            if (rank >= bestRank) continue;
            for (; passed < i; ++passed) {
                const Node& overtaken = graph_.nodes[waiting_[passed]];
                add(pressure, supposed_.changeBy(overtaken));
                supposed_.pass(overtaken);
                raiseTo(peak, pressure);
            }
            if (fits(peak, placed_.changeBy(node))) {
                best = i;
                bestRank = rank;
            } else {
                schedule_.wasCramped = true;
            }
        }
        while (passed > 0) supposed_.undo(graph_.nodes[waiting_[--passed]]);
        return best;
    }

    bool fits(const Pressure& peak, const Pressure& change) const {
        for (std::size_t kind = 0; kind < peak.size(); ++kind)
            if (change[kind] > 0 && peak[kind] + change[kind] > room_[kind]) return false;
        return true;
    }

    void place(std::size_t index) {
        const std::uint32_t id = waiting_[index];
        const Node& node = graph_.nodes[id];
        waiting_.erase(waiting_.begin() + static_cast<std::ptrdiff_t>(index));
        isWaiting_[id] = false;
        schedule_.order.push_back(id);
        clock_.run(node);
        add(growth_, placed_.changeBy(node));
        placed_.pass(node);
        supposed_.pass(node);
        --workLeft(node);
        if (node.isBranch) ++branches_;
    }

    const DependenceGraph& graph_;
    const Pressure room_;
    const std::size_t lookahead_;
    Clock clock_;
    /// After the nodes that are placed, and after those too that `choose` supposes to follow.
    Readers placed_;
    Readers supposed_;
    /// In their old order.
    Order waiting_;
    NodeSet isWaiting_;
    std::array<int, 4> workLeft_{};
    Pressure growth_{};
    int branches_ = 0;
    Schedule schedule_;
};

} // namespace

Estimate estimate(const DependenceGraph& graph, const Order& order) {
    Estimate result;
    Readers readers(graph);
    Pressure growth{};
    for (const std::uint32_t node : order) {
        add(growth, readers.changeBy(graph.nodes[node]));
        readers.pass(graph.nodes[node]);
        raiseTo(result.growth, growth);
    }
    Clock clock(graph);
    clock.runAll(order);
    const int first = clock.now();
    if (graph.isLoop) clock.runAll(order);
    result.cycles = graph.isLoop ? clock.now() - first : first + (clock.outstanding() + 1) / 2;
    return result;
}

Schedule listSchedule(const DependenceGraph& graph, Pressure room, std::size_t lookahead) {
    return ListScheduler(graph, room, lookahead).run();
}

} // namespace floorc::riscv
