// With this before it, a program from `floorgen -x floor2009 --cpp` is C++, once it is put in a namespace.
extern "C" int printf(const char*, ...);

using integer = int;
using boolean = bool;
#define float double

void writeInteger(int value) { printf("%d", value); }
void writeBoolean(bool value) { printf(value ? "true" : "false"); }
void writeChar(char value) { printf("%c", value); }
void writeReal(double value) { value != value ? printf("nan") : printf("%g", value); }
