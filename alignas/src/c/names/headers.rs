//! The names of the headers that every system has.

use super::is_among;

/// The headers of the C library, without their `.h`.
const OF_C: &str = "assert complex ctype errno features fenv float inttypes iso646 limits locale math setjmp signal \
    stdalign stdarg stdatomic stdbit stdbool stddef stdint stdio stdlib string tgmath threads time uchar wchar wctype";

const OF_CPP: &str = "algorithm any array atomic barrier bit bitset charconv chrono codecvt compare concepts \
    condition_variable coroutine deque exception execution expected filesystem format forward_list fstream functional \
    future generator initializer_list iomanip ios iosfwd iostream istream iterator latch list map mdspan memory \
    memory_resource mutex new numbers numeric optional ostream print queue random ranges ratio regex semaphore set \
    shared_mutex source_location span sstream stack stdexcept stop_token streambuf string_view system_error thread tuple \
    type_traits typeindex typeinfo unordered_map unordered_set utility valarray variant vector version";

/// Of POSIX and of Windows, without their `.h`.
const OF_THE_SYSTEM: &str = "aio arpa/inet dirent dlfcn endian fcntl fnmatch glob grp iconv langinfo libgen mqueue net/if \
    netdb netinet/in netinet/tcp poll pthread pwd regex sched semaphore spawn strings sys/cdefs sys/ioctl sys/ipc sys/mman \
    sys/msg sys/param sys/resource sys/select sys/sem sys/shm sys/socket sys/stat sys/statvfs sys/time sys/times sys/types \
    sys/uio sys/un sys/utsname sys/wait syslog termios unistd utime windows winsock2 ws2tcpip";

pub(in crate::c) fn is_of_the_language(name: &str, is_cpp: bool) -> bool {
    match name.strip_suffix(".h") {
        Some(stem) => is_among(stem, OF_C),
        None => {
            is_cpp
                && (is_among(name, OF_CPP)
                    || is_among(name, OF_C)
                    || name.strip_prefix('c').is_some_and(|it| is_among(it, OF_C)))
        }
    }
}

pub(in crate::c) fn is_of_the_system(name: &str) -> bool {
    name.strip_suffix(".h").is_some_and(|stem| is_among(stem, OF_THE_SYSTEM))
}
