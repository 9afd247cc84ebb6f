#pragma once

#include "opt/optimise.h"

namespace floorc::opt {

/// Lets a pass have other passes tidy a function that it has changed. They are found in the pass table, so a
/// pass that is disabled does not run from here either.
class Tidier {
public:
    Tidier(tac::Module& module, tac::FunctionId function, const Options& options)
        : module_(module), function_(function), options_(options) {}

    /// The pass must be one that works on single functions, and needs no alias analysis.
    void run(std::string_view pass) const;

    const tac::Module& module() const { return module_; }

private:
    tac::Module& module_;
    tac::FunctionId function_;
    const Options& options_;
};

} // namespace floorc::opt
