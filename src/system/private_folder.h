#pragma once

#include <string>

namespace floorc::system {

/// A new folder that no other user can enter. It is removed with this object, and so is all that it holds.
class PrivateFolder {
public:
    /// Inside TMPDIR, or /tmp if that is not set.
    PrivateFolder();
    explicit PrivateFolder(const std::string& parent);
    PrivateFolder(const PrivateFolder&) = delete;
    PrivateFolder& operator=(const PrivateFolder&) = delete;
    ~PrivateFolder();

    const std::string& path() const { return path_; }
    std::string pathOf(const std::string& name) const { return path_ + '/' + name; }

private:
    std::string path_;
};

} // namespace floorc::system
