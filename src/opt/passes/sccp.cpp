// Sparse conditional constant propagation (SCCP; Wegman and Zadeck, 1991). Every variable is taken to be a
// constant, and every edge never to be taken, until shown otherwise. So it finds constants that go round a
// loop, which folding one instruction at a time cannot.
//
//     loop: x = phi 1, y             loop: y = mul 1, 1
//           y = mul x, x       =>          call @write(1)
//           call @write(y)
//
// Lattice: a variable is first *undefined* (top), then one *constant*, and last *varying* (bottom). The meet
// of two different constants is varying. An edge is first dead, and then executable.
// Needs: SSA form. Keeps: SSA form. It leaves the unused definitions for dce.
#include "opt/passes/passes.h"
#include "opt/support/algebra.h"
#include "opt/support/edges.h"
#include "opt/support/lists.h"

#include <algorithm>

namespace floorc::opt {
namespace {

class ConstantPropagation {
public:
    explicit ConstantPropagation(Function& function)
        : function_(function), values_(function.variables.size()), users_(function.variables.size()),
          inputsFrom_(function.blocks.size()), liveSuccessors_(function.blocks.size()),
          isLive_(function.blocks.size()) {
        for (BlockId id : function.blocks.ids()) findUsers(id);
        for (VarId parameter : function.parameters) values_[parameter] = function.use(parameter);
    }

    void run() {
        reach(entryBlock);
        while (!blockWork_.empty() || !variableWork_.empty()) {
            if (!blockWork_.empty()) {
                const BlockId id = blockWork_.back();
                blockWork_.pop_back();
                for (const Instruction& instruction : function_.blocks[id].code) visit({id, &instruction});
            } else {
                const VarId variable = variableWork_.back();
                variableWork_.pop_back();
                for (const User user : users_[variable]) visit(user);
            }
        }
        rewrite();
    }

private:
    /// An instruction, or one input of a phi.
    struct User {
        BlockId block;
        const Instruction* instruction = nullptr;
        VarId phi{};
        const PhiInput* input = nullptr;
    };

    void findUsers(BlockId id) {
        for (const Phi& phi : function_.blocks[id].phis)
            for (const PhiInput& input : phi.inputs) {
                const User user{id, nullptr, phi.result, &input};
                inputsFrom_.add(input.from, user);
                if (input.value.isVariable()) users_.add(input.value.var(), user);
            }
        for (const Instruction& instruction : function_.blocks[id].code)
            if (isPure(instruction.op) || instruction.op == Op::Branch)
                for (Operand operand : instruction.operands)
                    if (operand.isVariable()) users_.add(operand.var(), {id, &instruction});
    }

    /// None while nothing is known, then a constant, and the variable itself once it is known to vary.
    Operand valueOf(Operand operand) const { return operand.isVariable() ? values_[operand.var()] : operand; }

    void meet(VarId variable, Operand value) {
        Operand& old = values_[variable];
        if (!value || old == value || old.isVariable()) return;
        old = old || value.isVariable() ? function_.use(variable) : value;
        variableWork_.push_back(variable);
    }

    void visit(const User& user) {
        if (user.input) {
            if (isLive(user.input->from, user.block)) meet(user.phi, valueOf(user.input->value));
        } else if (isLive_[user.block]) {
            const Instruction& instruction = *user.instruction;
            if (isTerminator(instruction.op))
                visitTerminator(user.block, instruction);
            else if (instruction.result)
                meet(instruction.result, evaluate(instruction));
        }
    }

    Operand evaluate(const Instruction& instruction) const {
        const Operand varying = function_.use(instruction.result);
        if (!isPure(instruction.op)) return varying;
        Expression expression = Expression::of(instruction);
        expression.a = valueOf(expression.a);
        expression.b = valueOf(expression.b);
        const Operand constant = fold(expression);
        return constant ? constant : varying;
    }

    void visitTerminator(BlockId id, const Instruction& last) {
        const BlockList& successors = function_.blocks[id].successors;
        const std::optional<bool> answer =
            last.op == Op::Branch ? decide({last.condition, valueOf(last.a()), valueOf(last.b())})
                                  : std::nullopt;
        const Live before = liveSuccessors_[id];
        const Live now = !answer ? Live::All : *answer ? Live::First : Live::Second;
        if (before == now || before == Live::All) return;
        liveSuccessors_[id] = before == Live::None ? now : Live::All;
        for (BlockId successor : successors)
            if (isLive(id, successor)) reach(successor);
        for (const User user : inputsFrom_[id]) visit(user);
    }

    bool isLive(BlockId from, BlockId to) const {
        const Live live = liveSuccessors_[from];
        return live == Live::All ||
               (live != Live::None && function_.blocks[from].successors[live == Live::First ? 0 : 1] == to);
    }

    void reach(BlockId id) {
        if (!isLive_[id]) blockWork_.push_back(id);
        isLive_[id] = true;
    }

    void rewrite() {
        for (BlockId id : function_.blocks.ids()) {
            if (!isLive_[id]) continue;
            Block& block = function_.blocks[id];
            forEachOperand(block, [&](Operand& operand) {
                if (const Operand value = valueOf(operand)) operand = value;
            });
            if (liveSuccessors_[id] != Live::All) foldBranch(block, liveSuccessors_[id] == Live::First);
        }
        dropUnreachable(function_);
    }

    enum class Live : std::uint8_t { None, First, Second, All };

    Function& function_;
    IdVector<VarId, Operand> values_;
    Lists<VarId, User> users_;
    Lists<BlockId, User> inputsFrom_;
    IdVector<BlockId, Live> liveSuccessors_;
    IdVector<BlockId, bool> isLive_;
    std::vector<BlockId> blockWork_;
    std::vector<VarId> variableWork_;
};

} // namespace

void propagateConstants(Function& function) {
    ConstantPropagation(function).run();
}

} // namespace floorc::opt
