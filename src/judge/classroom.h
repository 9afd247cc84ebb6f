// A teacher's run over a class. Each subfolder of one folder is a student's compiler.
#pragma once

#include "judge/session.h"

namespace floorc::judge {

/// The students' folders, by name. Throws system::Failure if there are none.
std::vector<std::string> studentsIn(const std::string& folder);

/// `setup.folder` is the class's. Without a command, one is guessed from the student's files. Whatever goes
/// wrong with the compiler is put in the row, so that it costs no other student theirs.
ClassRow judgeStudent(const std::string& student, CompilerSetup setup, const Plan& plan,
                      Simulators& simulators, const Watcher& watcher);

} // namespace floorc::judge
