// An order of a module's functions in which callees come before their callers. The optimiser and the back end
// both work in such an order, so that what they learn about a function is known at its calls.
#pragma once

#include "tac/module.h"

#include <algorithm>
#include <vector>

namespace floorc::tac {

/// The order in which a search takes the module's functions, and each function's calls. It decides where a
/// cycle of calls is entered, and the order of functions that do not call each other.
enum class SearchOrder : std::uint8_t { FirstToLast, LastToFirst };

/// All the functions, in a postorder of a depth-first search of the call graph. Only on a cycle does a caller
/// come before its callee. `calleesOf(id)` lists the functions that one calls, in the order of the calls.
template <class CalleesOf>
std::vector<FunctionId> calleesFirst(std::size_t functionCount, CalleesOf calleesOf, SearchOrder search) {
    // The search has its own stack, because a chain of calls may be too long for recursion.
    struct Step {
        FunctionId function;
        bool isLeaving = false;
    };
    std::vector<Step> stack;
    const auto pushAll = [&](const auto& functions) {
        const std::ptrdiff_t below = std::ssize(stack);
        for (const FunctionId function : functions) stack.push_back({function});
        if (search == SearchOrder::FirstToLast) std::reverse(stack.begin() + below, stack.end());
    };

    std::vector<FunctionId> order;
    IdVector<FunctionId, bool> isSeen(functionCount);
    pushAll(isSeen.ids());
    while (!stack.empty()) {
        const Step step = stack.back();
        stack.pop_back();
        if (step.isLeaving) {
            order.push_back(step.function);
        } else if (!isSeen[step.function]) {
            isSeen[step.function] = true;
            stack.push_back({step.function, true});
            pushAll(calleesOf(step.function));
        }
    }
    return order;
}

} // namespace floorc::tac
