// The tree of functions, variables and types, as the section .debug_info. It calls its language C++, whose
// expressions and classes are the nearest to ours that gdb knows.
//
// Each entry starts with the number of an abbreviation, which lists its attributes and their forms. Here an
// entry is given with its attributes, and the abbreviations are gathered on the way.
#include "riscv/debug/dwarf.h"

#include "base/string_literal.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace floorc::riscv {
namespace {

// The standard's numbers.
// clang-format off
enum class Tag : std::uint8_t {
    ArrayType = 0x01, FormalParameter = 0x05, LexicalBlock = 0x0B, Member = 0x0D, PointerType = 0x0F,
    CompileUnit = 0x11, StructureType = 0x13, Inheritance = 0x1C, SubrangeType = 0x21, BaseType = 0x24,
    Subprogram = 0x2E, Variable = 0x34,
};
enum class At : std::uint8_t {
    Location = 0x02, Name = 0x03, ByteSize = 0x0B, StmtList = 0x10, LowPc = 0x11, HighPc = 0x12, Language = 0x13,
    CompDir = 0x1B, Producer = 0x25, Count = 0x37, DataMemberLocation = 0x38, DeclFile = 0x3A, DeclLine = 0x3B,
    Artificial = 0x34, Declaration = 0x3C, Encoding = 0x3E, FrameBase = 0x40, Type = 0x49, Virtuality = 0x4C,
    DataLocation = 0x50, LinkageName = 0x6E,
};
enum class Form : std::uint8_t {
    Addr = 0x01, String = 0x08, Flag = 0x0C, Udata = 0x0F, Ref4 = 0x13, SecOffset = 0x17, Exprloc = 0x18,
};
enum class Encoding : std::uint8_t { Boolean = 2, Float = 4, Signed = 5, UnsignedChar = 8 };
// clang-format on
constexpr int cPlusPlus = 4;
constexpr int virtualMethod = 1;

// Pieces of the expressions that compute addresses.
constexpr std::string_view opAddr = ".byte 0x03; ";
constexpr std::string_view opDeref = ".byte 0x06; ";
constexpr std::string_view opPlusUconst = ".byte 0x23; ";
constexpr std::string_view opFbreg = ".byte 0x91; ";
constexpr std::string_view opDerefInt32 = ".byte 0x94, 4; ";
constexpr std::string_view opPushObjectAddress = ".byte 0x97; ";
constexpr std::string_view opCallFrameCfa = ".byte 0x9C; ";

struct Attribute {
    At name;
    Form form;
    /// The directives that hold its value.
    std::string value;
};
using Attributes = std::vector<Attribute>;

Attribute text(At name, std::string_view value) {
    return {name, Form::String, ".string " + stringLiteral(value)};
}
Attribute number(At name, std::int64_t value) {
    return {name, Form::Udata, fmt::format(".uleb128 {}", value)};
}
Attribute flag(At name) {
    return {name, Form::Flag, ".byte 1"};
}
Attribute expression(At name, std::string_view operations) {
    return {name, Form::Exprloc, fmt::format(".byte 2f-1f; 1: {}2:", operations)};
}
Attribute typeAt(std::size_t type) {
    return {At::Type, Form::Ref4, fmt::format(".4byte .Ltype{}-.Linfo", type)};
}

class InfoWriter {
public:
    InfoWriter(std::string& out, const tac::Module& module, const Labels& labels)
        : out_(out), module_(module), labels_(labels), wordSize_(module.sizeOf(module.word)),
          typeCount_(module.sourceTypes.size()), isBase_(typeCount_) {
        for (const tac::SourceType& type : module.sourceTypes)
            if (type.kind == tac::SourceType::Kind::Record && type.inner) isBase_[type.inner] = true;
    }

    void run(const IdVector<tac::FunctionId, FlatCode>& code, std::string_view folder) {
        out_ += fmt::format("\n\t.section .debug_info\n.Linfo:\n\t.4byte .LinfoEnd-.Linfo-4\n\t.2byte "
                            "4\n\t.4byte .Labbreviations\n\t.byte {}\n",
                            wordSize_);
        open(Tag::CompileUnit, {text(At::Producer, "floorc"),
                                number(At::Language, cPlusPlus),
                                text(At::Name, module_.files.empty() ? "" : module_.files.front().name),
                                text(At::CompDir, folder),
                                address(At::LowPc, ".Ldebugged"),
                                address(At::HighPc, ".LdebuggedEnd"),
                                {At::StmtList, Form::SecOffset, ".4byte .Llines"}});
        for (const tac::SourceTypeId type : module_.sourceTypes.ids()) writeType(type);
        for (const tac::Symbol& symbol : module_.symbols) writeSymbol(symbol, {});
        for (const tac::FunctionId id : code.ids())
            if (!code[id].code.empty() && !module_.functions[id].inRuntime) writeFunction(id, code[id]);
        close();
        out_ += ".LinfoEnd:\n\t.section .debug_line\n.Llines:\n\t.section .debug_abbrev\n.Labbreviations:\n";
        for (const auto& [description, abbreviation] : abbreviations_)
            out_ += fmt::format("\t.byte {}, {}, 0, 0\n", abbreviation, description);
        out_ += "\t.byte 0\n";
    }

private:
    void write(Tag tag, const Attributes& attributes, bool hasChildren = false) {
        std::string description = fmt::format("{}, {:d}", static_cast<int>(tag), hasChildren);
        for (const Attribute& attribute : attributes)
            description +=
                fmt::format(", {}, {}", static_cast<int>(attribute.name), static_cast<int>(attribute.form));
        out_ += fmt::format("\t.uleb128 {}\n",
                            abbreviations_.try_emplace(description, abbreviations_.size() + 1).first->second);
        for (const Attribute& attribute : attributes) out_ += '\t' + attribute.value + '\n';
    }
    void open(Tag tag, const Attributes& attributes) { write(tag, attributes, true); }
    void close() { out_ += "\t.byte 0\n"; }

    Attribute address(At name, std::string_view label) const {
        return {name, Form::Addr, fmt::format(".{}byte {}", wordSize_, label)};
    }

    void writeType(tac::SourceTypeId id) {
        using enum tac::SourceType::Kind;
        const tac::SourceType& type = module_.sourceTypes[id];
        const Attribute size = number(At::ByteSize, type.size);
        const auto base = [&](Encoding encoding) {
            write(Tag::BaseType,
                  {text(At::Name, type.name), size, number(At::Encoding, static_cast<int>(encoding))});
        };
        std::vector<Attribute> fieldTypes;
        for (const tac::Field& field : type.fields)
            fieldTypes.push_back(field.length < 0
                                     ? typeAt(field.type.index())
                                     : newArrayType(field.type, number(At::Count, field.length)));
        out_ += fmt::format(".Ltype{}:\n", id.index());
        switch (type.kind) {
        case Integer: return base(Encoding::Signed);
        case Real: return base(Encoding::Float);
        case Boolean: return base(Encoding::Boolean);
        case Char: return base(Encoding::UnsignedChar);
        case Pointer: return write(Tag::PointerType, {size, typeAt(type.inner.index())});
        case Sequence:
        case Text: {
            const std::string elements = fmt::format("{}{}.uleb128 {}; {}", opPushObjectAddress, opPlusUconst,
                                                     type.size, type.kind == Text ? opDeref : "");
            return writeArray({typeAt(type.inner.index()), expression(At::DataLocation, elements)},
                              expression(At::Count, fmt::format("{}{}", opPushObjectAddress, opDerefInt32)));
        }
        case Record: break;
        }
        open(Tag::StructureType, {text(At::Name, type.name), size});
        if (type.inner)
            write(Tag::Inheritance, {typeAt(type.inner.index()), number(At::DataMemberLocation, 0)});
        for (std::size_t i = 0; i < type.fields.size(); ++i)
            write(Tag::Member, {text(At::Name, type.fields[i].name), fieldTypes[i],
                                number(At::DataMemberLocation, type.fields[i].offset)});
        // gdb looks for an object's own class only if the declared one has a virtual method.
        if (!type.inner && isBase_[id])
            write(Tag::Subprogram, {text(At::Name, "_virtual"), flag(At::Declaration), flag(At::Artificial),
                                    number(At::Virtuality, virtualMethod)});
        close();
    }

    /// gdb learns an object's class from the symbol of its table, which must be C++'s for "vtable for NAME".
    /// Of two symbols at one address, it takes the one that has a size.
    void nameTable(const std::string& className, tac::GlobalId table) {
        out_ += fmt::format("\t.set \"_ZTV{0}{1}\", {2}\n\t.size \"_ZTV{0}{1}\", {3}\n", className.size(),
                            className, labels_.globals[table], module_.globals[table].size);
    }

    void writeArray(const Attributes& attributes, const Attribute& count) {
        open(Tag::ArrayType, attributes);
        write(Tag::SubrangeType, {count});
        close();
    }

    Attribute newArrayType(tac::SourceTypeId element, const Attribute& count) {
        out_ += fmt::format(".Ltype{}:\n", typeCount_);
        writeArray({typeAt(element.index())}, count);
        return typeAt(typeCount_++);
    }

    /// Operations that give a fixed address, or the address of a variable.
    std::string locate(const tac::Operand& operand, const Frame& frame) const {
        if (operand.isGlobal())
            return fmt::format("{}.{}byte {}; ", opAddr, wordSize_, labels_.globals[operand.global()]);
        const FramePlace place =
            operand.isSlot() ? frame.slots[operand.slot()] : frame.variables[operand.var()];
        return fmt::format("{}.sleb128 {}; ", opFbreg, frame.startOf(place.area) + place.offset - frame.size);
    }

    void writeSymbol(const tac::Symbol& symbol, const Frame& frame) {
        if (module_.sourceTypes[symbol.type].kind == tac::SourceType::Kind::Record)
            return nameTable(symbol.name, symbol.place.global());
        Attribute type = typeAt(symbol.type.index());
        if (symbol.length.isInteger())
            type = newArrayType(symbol.type, number(At::Count, symbol.length.value()));
        if (symbol.length.isVariable())
            type = newArrayType(symbol.type,
                                expression(At::Count, locate(symbol.length, frame).append(opDerefInt32)));
        std::string location = locate(symbol.place, frame);
        if (symbol.isAddress && symbol.place.isVariable()) location += opDeref;
        write(symbol.isParameter ? Tag::FormalParameter : Tag::Variable,
              {text(At::Name, symbol.name), type, expression(At::Location, location)});
    }

    void writeFunction(tac::FunctionId id, const FlatCode& flat) {
        const tac::Function& source = module_.functions[id];
        const auto range = [&](std::size_t start, std::size_t end) {
            return Attributes{address(At::LowPc, Annotator::labelAt(id, start)),
                              address(At::HighPc, Annotator::labelAt(id, end))};
        };
        // Copies of a function that differ in how they take their parameters are one to the user.
        std::string name = source.name.substr(0, source.name.find(".&"));
        if (const std::size_t dot = name.find('.'); dot != std::string::npos) name.replace(dot, 1, "::");
        const FileLine place = fileLineOf(module_, source.line);
        Attributes attributes = range(0, flat.code.size());
        // Without a linkage name, gdb would make one up with the parameters' types in it.
        attributes.insert(attributes.end(),
                          {text(At::Name, name), text(At::LinkageName, name),
                           number(At::DeclFile, place.file + 1), number(At::DeclLine, place.line),
                           expression(At::FrameBase, opCallFrameCfa)});
        if (source.resultType) attributes.push_back(typeAt(source.resultType.index()));
        open(Tag::Subprogram, attributes);

        std::multimap<std::pair<tac::Line, tac::Line>, const tac::Symbol*> byScope;
        for (const tac::Symbol& symbol : source.symbols)
            byScope.emplace(std::pair(symbol.firstLine, symbol.lastLine), &symbol);
        const auto writeDeclaredIn = [&](tac::Line first, tac::Line last) {
            for (auto [next, end] = byScope.equal_range({first, last}); next != end; ++next)
                writeSymbol(*next->second, flat.frame);
        };
        writeDeclaredIn(0, 0);
        std::vector<tac::Line> openUntil;
        for (const Annotator::Scope& scope : Annotator::scopesOf(source, flat)) {
            for (; !openUntil.empty() && openUntil.back() < scope.lastLine; openUntil.pop_back()) close();
            open(Tag::LexicalBlock, range(scope.start, scope.end));
            openUntil.push_back(scope.lastLine);
            writeDeclaredIn(scope.firstLine, scope.lastLine);
        }
        for (std::size_t i = 0; i <= openUntil.size(); ++i) close();
    }

    std::string& out_;
    const tac::Module& module_;
    const Labels& labels_;
    int wordSize_;
    std::size_t typeCount_;
    IdVector<tac::SourceTypeId, bool> isBase_;
    std::map<std::string, std::size_t> abbreviations_;
};

} // namespace

void beginDebugged(std::string& out, const tac::Module& module) {
    out += "\t.cfi_sections .debug_frame\n";
    for (std::size_t i = 0; i < module.files.size(); ++i)
        out += fmt::format("\t.file {} {}\n", i + 1, stringLiteral(module.files[i].name));
    out += "\t.section .text.program, \"ax\"\n\t.align 2\n.Ldebugged:\n";
}

void endDebugged(std::string& out) {
    out += ".LdebuggedEnd:\n";
}

void writeDebugInfo(std::string& out, const tac::Module& module, const Labels& labels,
                    const IdVector<tac::FunctionId, FlatCode>& code, std::string_view folder) {
    InfoWriter(out, module, labels).run(code, folder);
}

} // namespace floorc::riscv
