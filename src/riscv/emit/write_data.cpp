// Writes the data at the offsets that DataLayout gave it. Only directives that RARS knows too are used for
// its contents, and all padding is spelt out, so the assembler has nothing to decide.
#include "riscv/emit/writer.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>

namespace floorc::riscv {
namespace {

constexpr std::size_t valuesPerLine = 12;

class DataWriter {
public:
    DataWriter(std::string& out, const Program& program, const Labels& labels)
        : out_(out), program_(program), labels_(labels) {}

    void run() {
        const DataLayout& data = program_.data;
        if (program_.target == Target::Rars) findInnerTargets();
        out_ += "\n\t.data\n\t.align 3\n";
        if (!data.order().empty())
            offset_ = -roundUp(-std::min<std::int64_t>(data[data.order().front()].offset, 0), 8);
        auto next = data.order().begin();
        const auto writeWhile = [&](auto holds) {
            for (; next != data.order().end() && holds(data[*next]); ++next) write(*next);
        };
        writeWhile([](const Datum& datum) { return datum.offset < 0; });
        padTo(0);
        out_ += "rt_globals:\n";
        writeWhile([](const Datum& datum) { return !datum.inZeroSection; });
        if (next == data.order().end()) return;
        print("\n\t.bss\n\t.balign 4096\n{}:\n", zeroSectionLabel);
        offset_ = 0;
        writeWhile([](const Datum&) { return true; });
    }

private:
    template <class... Values>
    void print(fmt::format_string<Values...> format, Values&&... values) {
        fmt::format_to(std::back_inserter(out_), format, std::forward<Values>(values)...);
    }

    /// RARS cannot add a number to a label, so a word that points inside a global needs a label there.
    void findInnerTargets() {
        for (const tac::Global& global : program_.module.globals)
            for (const tac::Relocation& relocation : global.relocations)
                if (relocation.target.isGlobal() && relocation.target.value() != 0)
                    innerTargets_.emplace(relocation.target.global(), relocation.target.value());
    }

    void padTo(std::int64_t offset) {
        if (offset > offset_) print("\t.space {}\n", offset - offset_);
        offset_ = offset;
    }

    void write(DatumId id) {
        const Datum& datum = program_.data[id];
        padTo(datum.offset);
        if (const tac::GlobalId global(id.index()); program_.module.globals.contains(global))
            writeGlobal(global);
        else
            print("\t.word {}, {}\t# {}\n", static_cast<std::int32_t>(datum.bits), datum.bits >> 32,
                  std::bit_cast<double>(datum.bits));
        offset_ += datum.size;
    }

    void writeGlobal(tac::GlobalId id) {
        const tac::Global& global = program_.module.globals[id];
        print("{}:\n", labels_.globals[id]);
        std::vector<tac::Relocation> relocations = global.relocations;
        std::ranges::sort(relocations, {}, &tac::Relocation::offset);
        std::int64_t written = 0;
        auto inner = innerTargets_.lower_bound({id, 0});
        const auto writeUpTo = [&](std::int64_t end) {
            for (; inner != innerTargets_.end() && inner->first == id && inner->second <= end; ++inner) {
                writeBytes(global, std::exchange(written, inner->second), inner->second);
                print("{}.{}:\n", labels_.globals[id], inner->second);
            }
            writeBytes(global, std::exchange(written, end), end);
        };
        for (const tac::Relocation& relocation : relocations) {
            writeUpTo(relocation.offset);
            writeAddress(relocation.target);
            written += program_.module.sizeOf(tac::Type::Ptr);
        }
        writeUpTo(global.size);
    }

    void writeAddress(const tac::Operand& target) {
        print("\t{} {}", program_.target == Target::Rv64 ? ".dword" : ".word",
              target.isFunction() ? labels_.functions[target.function()] : labels_.globals[target.global()]);
        if (target.value() != 0)
            program_.target == Target::Rars ? print(".{}", target.value()) : print("{:+}", target.value());
        out_ += '\n';
    }

    void writeBytes(const tac::Global& global, std::int64_t from, std::int64_t to) {
        std::string bytes = from < std::ssize(global.bytes) ? global.bytes.substr(from, to - from) : "";
        bytes.erase(bytes.find_last_not_of('\0') + 1);
        const std::int64_t room = to - from;
        if (global.alignment >= 4 && from % 4 == 0 && roundUp(std::ssize(bytes), 4) <= room) {
            bytes.resize(roundUp(std::ssize(bytes), 4));
            writeNumbers(".word", bytes, 4);
        } else if (!bytes.empty() && std::ssize(bytes) < room && std::ranges::all_of(bytes, isPlainText)) {
            writeString(bytes);
            bytes += '\0';
        } else {
            writeNumbers(".byte", bytes, 1);
        }
        if (std::ssize(bytes) < room) print("\t.space {}\n", room - std::ssize(bytes));
    }

    static bool isPlainText(char c) { return c == '\n' || (c >= ' ' && c <= '~' && c != '\\' && c != '"'); }

    void writeString(std::string_view text) {
        out_ += "\t.string \"";
        for (char c : text) c == '\n' ? out_ += "\\n" : out_ += c;
        out_ += "\"\n";
    }

    void writeNumbers(std::string_view directive, std::string_view bytes, std::size_t width) {
        for (std::size_t i = 0; i * width < bytes.size(); ++i) {
            std::uint32_t number = 0;
            for (std::size_t byte = width; byte-- > 0;)
                number = number << 8 | static_cast<unsigned char>(bytes[i * width + byte]);
            i % valuesPerLine == 0 ? print("\t{} ", directive) : print(", ");
            print("{}", width == 1 ? static_cast<std::int8_t>(number) : static_cast<std::int32_t>(number));
            if ((i + 1) % valuesPerLine == 0 || (i + 1) * width == bytes.size()) out_ += '\n';
        }
    }

    std::string& out_;
    const Program& program_;
    const Labels& labels_;
    std::set<std::pair<tac::GlobalId, std::int64_t>> innerTargets_;
    std::int64_t offset_ = 0;
};

} // namespace

void writeData(std::string& out, const Program& program, const Labels& labels) {
    DataWriter(out, program, labels).run();
}

} // namespace floorc::riscv
