#include "twin.h"

#include <string>

namespace {
using std::string;

string digit(int value, const string& one, const string& five, const string& ten) {
    if (value == 9) return one + ten;
    if (value == 4) return one + five;
    string text;
    if (value >= 5) text = five;
    for (int i = 0; i < value % 5; i++) text += one;
    return text;
}

string roman(int n) {
    return digit(n / 1000, "M", "", "") + digit(n / 100 % 10, "C", "D", "M") +
           digit(n / 10 % 10, "X", "L", "C") + digit(n % 10, "I", "V", "X");
}
} // namespace

int main() {
    const int n = readInteger();
    int same = 0;
    for (int i = 0; i < n; i++)
        if (roman(i % 4000) == roman(i * 9 % 4000)) same++;
    printLine(same);
    std::puts(roman(same + 1900).c_str());
}
