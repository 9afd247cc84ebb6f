// Finds where an address computed by the optimiser could be all that is left of a heap object.
//
// The collector keeps an object only while some live value points into it. Every address in the source does,
// and so does every address that is stored, passed or returned. But a *derived* address, which is made by
// adding to another, may lie outside its object: strength reduction starts a pointer one past the end of an
// array that it walks backward. If a collection comes between the making of such an address and a use of it,
// that use is *exposed*, and the *base* address that it was derived from must be kept alive until then.
#pragma once

#include "opt/support/edit.h"

#include <vector>

namespace floorc::opt {

/// Which calls may start a collection.
class CollectingCalls {
public:
    explicit CollectingCalls(const Module& module);

    /// False for a program that has no heap.
    bool exist() const { return exist_; }
    bool includes(const Instruction& instruction) const;

private:
    IdVector<FunctionId, bool> mayCollect_;
    bool exist_ = false;
};

/// True if the instruction makes an address from the address in its first operand.
bool derivesAddress(const Instruction& instruction);

/// For each variable of a function in SSA form, whether it may hold a derived address.
IdVector<VarId, bool> findDerivedAddresses(const Function& function);

struct ExposedUse {
    BlockId block;
    /// Which of the block's instructions uses it. A phi's input counts as used by the terminator of the block
    /// that it comes from.
    std::size_t index = 0;
    /// Just after the block's last collecting call before the use, or 0 if it has none.
    std::size_t lastCollection = 0;
    Operand address;
};

/// Those in one block come together, and in their order there.
std::vector<ExposedUse> findExposedUses(const Function& function, const CollectingCalls& calls);

} // namespace floorc::opt
