#pragma once

namespace floorc::system {

/// Seconds since some moment in the past. Setting the date does not change it.
double steadySeconds();

} // namespace floorc::system
