// What C++ adds.
namespace net {
enum class Mode : unsigned char { Read, Write };

struct Tag {};

struct Base {
    unsigned id;
};

template <class T, int N> class alignas(32) Ring : public Base, Tag {
    static int count;
    T slots[N];
    const Base &owner;
    Mode mode;
    Tag tag;
};
} // namespace net

struct Base {
    net::Ring<float, 4> ring;
};
