#include "twin.h"

#include <memory>
#include <vector>

namespace {
struct Shape {
    int scale = 0;
    virtual ~Shape() = default;
    virtual int area() { return 0; }
    virtual void grow(int by) { scale = (scale + by) % 16 + 1; }
};
struct Rectangle : Shape {
    int width = 0, height = 0;
    int area() override { return width * height * scale * scale; }
};
struct Circle : Shape {
    int radius = 0;
    int area() override { return 355 * radius * radius * scale * scale / 113; }
};

std::unique_ptr<Shape> make(int key) {
    if (key % 7 == 0) return std::make_unique<Shape>();
    if (key % 3 == 0) {
        auto circle = std::make_unique<Circle>();
        circle->radius = key % 20;
        return circle;
    }
    auto rectangle = std::make_unique<Rectangle>();
    rectangle->width = key % 30;
    rectangle->height = key % 11;
    return rectangle;
}
} // namespace

int main() {
    const int n = readInteger();
    int total = 0;
    std::vector<std::unique_ptr<Shape>> shapes(n);
    for (int i = 0; i < n; i++) shapes[i] = make(i * i / 3);
    for (int rounds = readInteger(); rounds > 0; rounds--)
        for (const auto& shape : shapes) {
            shape->grow(rounds);
            total = (total + shape->area()) % 1000003;
        }
    printLine(total);
}
