// Writes the functions as text. This is also where a call becomes a `jal` or a longer sequence, since only
// now are all the functions' sizes known.
#include "riscv/debug/dwarf.h"
#include "riscv/emit/writer.h"

#include <fmt/format.h>

#include <array>
#include <charconv>

namespace floorc::riscv {
namespace {

// clang-format off
constexpr std::array<std::string_view, physicalCount> registerNames = {
    "zero", "ra", "sp", "gp", "tp", "t0", "t1", "t2", "s0", "s1", "a0", "a1", "a2", "a3", "a4", "a5",
    "a6", "a7", "s2", "s3", "s4", "s5", "s6", "s7", "s8", "s9", "s10", "s11", "t3", "t4", "t5", "t6",
    "ft0", "ft1", "ft2", "ft3", "ft4", "ft5", "ft6", "ft7", "fs0", "fs1", "fa0", "fa1", "fa2", "fa3", "fa4", "fa5",
    "fa6", "fa7", "fs2", "fs3", "fs4", "fs5", "fs6", "fs7", "fs8", "fs9", "fs10", "fs11", "ft8", "ft9", "ft10", "ft11"};

constexpr auto mnemonics = std::to_array<std::string_view>({
    "add", "addw", "sub", "subw", "mul", "mulw", "mulh", "mulhu", "div", "divw", "rem", "remw", "and", "or", "xor",
    "sll", "sllw", "srl", "srlw", "sra", "sraw", "slt", "sltu",
    "fadd.d", "fsub.d", "fmul.d", "fdiv.d", "feq.d", "flt.d", "fle.d",
    "addi", "addiw", "andi", "ori", "xori", "slli", "slliw", "srli", "srliw", "srai", "sraiw", "slti", "sltiu",
    "mv", "neg", "negw", "seqz", "snez", "sext.w", "fmv.d", "fneg.d", "fcvt.d.w", "fcvt.d.l", "fmv.x.d", "fmv.d.x",
    "lbu", "lw", "ld", "fld", "sb", "sw", "sd", "fsd", "li"});
static_assert(mnemonics.size() == static_cast<std::size_t>(Op::Li) + 1);

// By Condition.
constexpr auto branches = std::to_array<std::string_view>({
    "beq", "bne", "blt", "bge", "bgt", "ble", "bltu", "bgeu", "bgtu", "bleu"});
constexpr auto branchesOnZero = std::to_array<std::string_view>({"beqz", "bnez", "bltz", "bgez", "bgtz", "blez"});
// clang-format on

/// A `jal` reaches 1 MiB. The margin is for the runtime's assembly, which may lie in between.
constexpr std::int64_t callReach = (1 << 20) - (32 << 10);
constexpr std::int64_t roomForCodeInRars = (4 << 20) - (32 << 10);

/// Nearly every line is a mnemonic with registers and numbers. Making it here and appending it in one piece
/// is much quicker than appending each part to the text.
class ShortLine {
public:
    template <class... Pieces>
    void put(const Pieces&... pieces) {
        (add(pieces), ...);
    }
    std::string_view text() const { return {bytes_.data(), length_}; }

private:
    void add(char c) { bytes_[length_++] = c; }
    void add(std::string_view word) {
        for (char c : word) add(c);
    }
    void add(Reg reg) { add(registerNames[reg.index()]); }
    void add(std::int64_t number) {
        length_ =
            std::to_chars(bytes_.data() + length_, bytes_.data() + bytes_.size(), number).ptr - bytes_.data();
    }

    std::array<char, 48> bytes_{};
    std::size_t length_ = 0;
};

class CodeWriter {
public:
    CodeWriter(std::string& out, const Program& program, const Labels& labels, const Options& options,
               const IdVector<tac::FunctionId, FlatCode>& code)
        : out_(out), program_(program), labels_(labels), options_(options), code_(code),
          isRars_(program.target == Target::Rars) {}

    void run() {
        for (const FlatCode& flat : code_) {
            starts_.add(totalBytes_);
            totalBytes_ += flat.bytes;
        }
        if (isRars_ && totalBytes_ > roomForCodeInRars)
            throw TooLarge(fmt::format("the program's code takes about {} KiB, but RARS has room for {} KiB",
                                       totalBytes_ / 1024, roomForCodeInRars / 1024));
        if (program_.isDebugged)
            beginDebugged(out_, program_.module);
        else
            put("\n\t.text\n");
        writeFunctions(false);
        if (program_.isDebugged) {
            endDebugged(out_);
            startSection();
        }
        if (options_.sourceLine)
            put("\n# From here on, the routines of floorc's runtime that the program uses.\n");
        writeFunctions(true);
    }

private:
    template <class... Pieces>
    void put(const Pieces&... pieces) {
        (putPiece(pieces), ...);
    }
    void putPiece(std::string_view text) { out_ += text; }
    void putPiece(char c) { out_ += c; }
    void putPiece(Reg reg) { out_ += registerNames[reg.index()]; }
    void putPiece(std::int64_t number) {
        ShortLine digits;
        digits.put(number);
        out_ += digits.text();
    }
    void putLabel(std::uint32_t label) { put(isRars_ ? "L" : ".L", labelNumbers_[label]); }
    void putTable(std::uint32_t table) { put(isRars_ ? "table" : ".Ltable", tablesBefore_ + table); }

    /// The linker keeps sections in the order that they first appear. A call's reach was reckoned in the
    /// order of the text, so no section is ever gone back to.
    void startSection() {
        sectionFill_ = 0;
        if (!isRars_) put("\t.section .text.", ++sectionsBefore_, ", \"ax\"\n");
    }

    void writeFunctions(bool inRuntime) {
        for (tac::FunctionId id : code_.ids())
            if (!code_[id].code.empty() && program_.module.functions[id].inRuntime == inRuntime)
                writeFunction(id);
    }

    void writeFunction(tac::FunctionId id) {
        current_ = id;
        const tac::Function& source = program_.module.functions[id];
        const FlatCode& flat = code_[id];
        const std::string& label = labels_.functions[id];
        numberLabels(flat);
        put('\n');
        if (sectionFill_ > sectionLength) startSection();
        const std::int64_t firstSection = sectionsBefore_;
        sectionFill_ += flat.code.size();
        if (!isRars_) put("\t.type ", label, ", @function\n");
        put(label, ":\n");
        const bool showsSource = options_.sourceLine && source.form != tac::Form::Ssa;
        tac::Line shown = 0;
        std::optional<Annotator> annotator;
        if (program_.isDebugged) annotator.emplace(out_, program_.module, id, flat);
        for (std::size_t i = 0; i < flat.code.size(); ++i) {
            const Instruction& instruction = flat.code[i];
            if (showsSource && instruction.line != 0 && instruction.line != shown)
                writeSourceLine(shown = instruction.line);
            if (annotator) annotator->before(i);
            noteOrigin(0);
            write(instruction);
            noteOrigin(instruction.line);
        }
        if (annotator) annotator->before(flat.code.size());
        if (!isRars_ && sectionsBefore_ == firstSection) put("\t.size ", label, ", .-", label, '\n');
        writeTables(flat);
    }

    /// Gives this origin to the lines written since the last call.
    void noteOrigin(tac::Line line) {
        if (!options_.origins) return;
        for (; noted_ < out_.size(); ++noted_)
            if (out_[noted_] == '\n') options_.origins->push_back(line);
    }

    /// Numbers the labels that something refers to, in the order that they appear. The rest stay 0.
    void numberLabels(const FlatCode& flat) {
        labelNumbers_.assign(flat.labelCount, 0);
        for (const Instruction& instruction : flat.code)
            if (instruction.kind == SymbolKind::Label && instruction.op != Op::Label)
                labelNumbers_[instruction.symbol] = 1;
        for (const auto& table : flat.tables)
            for (std::uint32_t label : table) labelNumbers_[label] = 1;
        for (const Instruction& instruction : flat.code)
            if (instruction.op == Op::Label && labelNumbers_[instruction.symbol])
                labelNumbers_[instruction.symbol] = ++labelsBefore_;
    }

    void writeTables(const FlatCode& flat) {
        if (flat.tables.empty()) return;
        put(isRars_ ? "\t.data\n" : "\t.pushsection .rodata\n", "\t.align 2\n");
        for (std::uint32_t table = 0; table < flat.tables.size(); ++table) {
            putTable(table);
            put(":\n");
            for (std::uint32_t label : flat.tables[table]) {
                put("\t.word ");
                putLabel(label);
                put('\n');
            }
        }
        put(isRars_ ? "\t.text\n" : "\t.popsection\n");
        tablesBefore_ += std::ssize(flat.tables);
    }

    void writeSourceLine(tac::Line line) {
        std::string_view text = options_.sourceLine(line);
        text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
        put("\t# ", fileLineOf(program_.module, line).line, ": ");
        appendComment(out_, text);
        put('\n');
    }

    void write(const Instruction& instruction) {
        const auto& [op, condition, area, frameState, isInStub, kind, access, symbol, rd, rs1, rs2, line,
                     imm] = instruction;
        if (op <= Op::Li) return writeSimple(instruction);
        switch (op) {
        case Op::La:
            put("\tla\t", rd, ", ");
            putSymbol(instruction);
            if (imm != 0) put(imm > 0 ? "+" : "", imm);
            break;
        case Op::Page: put("\tlui\t", rd, ", %hi(", zeroSectionLabel, imm >= 0 ? "+" : "", imm, ')'); break;
        case Op::Label:
            if (!labelNumbers_[symbol]) return;
            putLabel(symbol);
            put(':');
            break;
        case Op::Break: return startSection();
        case Op::Branch:
            if (const auto index = static_cast<std::size_t>(condition);
                rs2 == reg::zero && index < branchesOnZero.size())
                put('\t', branchesOnZero[index], '\t', rs1, ", ");
            else
                put('\t', branches[index], '\t', rs1, ", ", rs2, ", ");
            putLabel(symbol);
            break;
        case Op::Switch: put("\tjr\t", rs1); break;
        case Op::Return: put("\tret"); break;
        default: writeTransfer(instruction);
        }
        put('\n');
    }

    void writeSimple(const Instruction& instruction) {
        const Op op = instruction.op;
        ShortLine line;
        line.put('\t', mnemonics[static_cast<std::size_t>(op)], '\t',
                 isStore(op) ? instruction.rs2 : instruction.rd, ',', ' ');
        if (op < Op::Addi)
            line.put(instruction.rs1, ',', ' ', instruction.rs2);
        else if (op < Op::Mv)
            line.put(instruction.rs1, ',', ' ', instruction.imm);
        else if (op < Op::Lbu)
            line.put(instruction.rs1);
        else if (op < Op::Li)
            line.put(instruction.imm, '(', instruction.rs1, ')');
        else
            line.put(instruction.imm);
        if (instruction.kind == SymbolKind::None)
            line.put('\n');
        else
            line.put('\t', '#', ' ');
        put(line.text());
        if (instruction.kind != SymbolKind::None) writeNote(instruction);
    }

    /// Says in a comment what an instruction's address is of.
    void writeNote(const Instruction& instruction) {
        if (instruction.kind == SymbolKind::Name)
            appendComment(out_, program_.module.functions[current_].names[tac::NameId(instruction.symbol)]);
        else if (const tac::GlobalId global(instruction.symbol); labels_.globals.contains(global))
            put(labels_.globals[global]);
        else
            put(fmt::format("{}", std::bit_cast<double>(program_.data[DatumId(instruction.symbol)].bits)));
        put('\n');
    }

    /// A jump or a call. The far forms may change only t6 and ra.
    void writeTransfer(const Instruction& instruction) {
        const bool links = instruction.op == Op::Call || instruction.op == Op::Stop;
        if (instruction.kind == SymbolKind::None) return put(links ? "\tjalr\tt1" : "\tjr\tt1");
        const bool isNear =
            instruction.kind == SymbolKind::Label ? instruction.op == Op::Jump : isInReach(instruction);
        put(isNear    ? (links ? "\tjal\t" : "\tj\t")
            : isRars_ ? "\tla\tt6, "
            : links   ? "\tcall\t"
                      : "\tjump\t");
        putSymbol(instruction);
        if (!isNear) put(isRars_ ? (links ? "\n\tjalr\tt6" : "\n\tjr\tt6") : links ? "" : ", t6");
    }

    bool isInReach(const Instruction& call) const {
        if (totalBytes_ < callReach) return true;
        const tac::FunctionId callee(call.symbol);
        if (call.kind != SymbolKind::Function || program_.module.functions[callee].isExternal()) return false;
        const std::int64_t first = starts_[current_];
        return std::max(starts_[callee] - first, first + code_[current_].bytes - starts_[callee]) < callReach;
    }

    void putSymbol(const Instruction& instruction) {
        const std::uint32_t symbol = instruction.symbol;
        switch (instruction.kind) {
        case SymbolKind::Datum: return put(labels_.globals[tac::GlobalId(symbol)]);
        case SymbolKind::Function: return put(labels_.functions[tac::FunctionId(symbol)]);
        case SymbolKind::Routine: return put(runtimePrefix, tac::nameOf(static_cast<tac::Routine>(symbol)));
        case SymbolKind::Table: return putTable(symbol);
        default: return putLabel(symbol);
        }
    }

    std::string& out_;
    const Program& program_;
    const Labels& labels_;
    const Options& options_;
    const IdVector<tac::FunctionId, FlatCode>& code_;
    const bool isRars_;
    IdVector<tac::FunctionId, std::int64_t> starts_;
    std::int64_t totalBytes_ = 0;

    std::size_t noted_ = 0;
    tac::FunctionId current_;
    std::vector<std::int64_t> labelNumbers_;
    std::int64_t labelsBefore_ = 0;
    std::int64_t tablesBefore_ = 0;
    std::int64_t sectionsBefore_ = 0;
    std::size_t sectionFill_ = 0;
};

} // namespace

void writeCode(std::string& out, const Program& program, const Labels& labels, const Options& options,
               const IdVector<tac::FunctionId, FlatCode>& code) {
    CodeWriter(out, program, labels, options, code).run();
}

} // namespace floorc::riscv
