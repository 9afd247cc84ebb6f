#include "riscv/data_layout.h"

#include "riscv/emit/reachable.h"

#include <fmt/format.h>

#include <algorithm>

namespace floorc::riscv {
namespace {

constexpr std::int64_t reach = 2048;

/// On Linux, code reaches data by 32-bit addresses. RARS has 4 MiB for the data and the heap together.
void requireRoom(std::int64_t bytes, Target target) {
    const std::int64_t limit = target == Target::Rars   ? 3840 << 10
                               : target == Target::Rv32 ? 768 << 20
                                                        : 1920 << 20;
    if (bytes <= limit) return;
    throw TooLarge(fmt::format("the program's global variables take {} KiB, but {} has room for {} KiB",
                               roundUp(bytes, 1024) / 1024, target == Target::Rars ? "RARS" : "the target",
                               limit / 1024));
}

} // namespace

DataLayout::DataLayout(const tac::Module& module, Target target, const Reachable& reachable) {
    for (const tac::Global& global : module.globals) {
        const DatumId id = data_.add({.size = global.size, .alignment = global.alignment});
        if (target == Target::Rars) byName_[global.name] = id;
    }
    IdVector<DatumId, float> merit = countUses(module, reachable);
    std::vector<DatumId> wanted;
    for (DatumId id : data_.ids()) {
        merit[id] /= static_cast<float>(std::max<std::int64_t>(data_[id].size, 8));
        if (const tac::GlobalId global(id.index()); !module.globals.contains(global) || reachable.has(global))
            wanted.push_back(id);
    }
    std::stable_sort(wanted.begin(), wanted.end(), [&](DatumId a, DatumId b) { return merit[a] > merit[b]; });

    std::vector<DatumId> far = fillWindow(wanted);
    // The rest keeps the source's order. Which arrays compete for the cache then does not change with each
    // edit.
    std::ranges::sort(far);
    const auto zeroed = std::stable_partition(far.begin(), far.end(), [&](DatumId id) {
        const tac::GlobalId global(id.index());
        return !module.globals.contains(global) || !module.globals[global].bytes.empty() ||
               !module.globals[global].relocations.empty();
    });
    std::int64_t zeroEnd = 0;
    for (auto id = far.begin(); id != far.end(); ++id) {
        data_[*id].inZeroSection = id >= zeroed && target != Target::Rars;
        append(*id, data_[*id].inZeroSection ? zeroEnd : dataEnd_);
    }
    requireRoom(dataEnd_ + zeroEnd, target);
}

DatumId DataLayout::placeOf(tac::Line line) const {
    if (byName_.empty()) return {};
    const auto found = byName_.find(placeName(line));
    return found == byName_.end() ? DatumId() : found->second;
}

/// Also makes the pool of reals. An array is used only by indexing, which is seldom done once, while a
/// string is mostly just passed on.
IdVector<DatumId, float> DataLayout::countUses(const tac::Module& module, const Reachable& reachable) {
    IdVector<DatumId, float> uses(data_.size());
    const auto count = [&](const tac::Operand& operand, float weight) {
        if (operand.isGlobal()) uses[of(operand.global())] += weight;
        if (!operand.isReal() || operand.value() == 0) return;
        DatumId& pooled = reals_[operand.value()];
        if (!pooled) {
            pooled = data_.add({.size = 8, .alignment = 8, .bits = operand.value()});
            uses.add(0);
        }
        uses[pooled] += weight;
    };
    for (tac::FunctionId id : module.functions.ids()) {
        if (!reachable.has(id)) continue;
        for (const tac::Block& block : module.functions[id].blocks) {
            for (const tac::Phi& phi : block.phis)
                for (const tac::PhiInput& input : phi.inputs) count(input.value, 1);
            for (const tac::Instruction& instruction : block.code)
                for (const tac::Operand& operand : instruction.operands)
                    count(operand, instruction.op == tac::Op::Call && operand.isGlobal() ? 0.1F : 1);
        }
    }
    return uses;
}

/// Fills upward from gp, then downward. Returns what did not fit.
std::vector<DatumId> DataLayout::fillWindow(const std::vector<DatumId>& wanted) {
    std::vector<DatumId> below;
    std::vector<DatumId> left;
    std::int64_t depth = 0;
    for (DatumId id : wanted) {
        Datum& datum = data_[id];
        if (roundUp(dataEnd_, datum.alignment) + datum.size <= reach) {
            append(id, dataEnd_);
        } else if (const std::int64_t deeper = roundUp(depth + datum.size, datum.alignment);
                   deeper <= reach) {
            depth = deeper;
            datum.offset = -depth;
            below.push_back(id);
        } else {
            left.push_back(id);
        }
    }
    order_.insert(order_.begin(), below.rbegin(), below.rend());
    return left;
}

void DataLayout::append(DatumId id, std::int64_t& end) {
    data_[id].offset = roundUp(end, data_[id].alignment);
    end = data_[id].offset + data_[id].size;
    order_.push_back(id);
}

} // namespace floorc::riscv
