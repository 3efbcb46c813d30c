//! The names that a C function may have.

use linrec_runtime::Error;

/// Those of C23 and C++26, and the names that GCC and Clang define before any header.
const KEYWORDS: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch \
    char char8_t char16_t char32_t class co_await co_return co_yield compl concept const \
    const_cast consteval constexpr constinit continue contract_assert decltype default delete do \
    double dynamic_cast else enum explicit export extern false float for friend goto if inline \
    int linux long main mutable namespace new noexcept not not_eq nullptr operator or or_eq \
    private protected public register reinterpret_cast requires restrict return short signed \
    sizeof static static_assert static_cast std struct switch template this thread_local throw \
    true try typedef typeid typename typeof typeof_unqual union unix unsigned using virtual void \
    volatile wchar_t while xor xor_eq";

/// Functions of the C library. Compilers know them without a header, and may replace their calls.
const LIBRARY: &str = "abort abs aligned_alloc alloca bcmp bcopy bzero calloc exit ffs fprintf \
    fputc fputs free fscanf fwrite imaxabs index isalnum isalpha isascii isblank iscntrl isdigit \
    isgraph isinf islower isnan isprint ispunct isspace isupper isxdigit labs llabs malloc memchr \
    memcmp memcpy memmove memset printf putc putchar puts realloc rindex scanf signbit snprintf \
    sprintf sscanf strcat strchr strcmp strcpy strcspn strdup strftime strlen strncat strncmp \
    strncpy strndup strpbrk strrchr strspn strstr tolower toupper vfprintf vprintf vsnprintf \
    vsprintf";
/// The same, where each has a form for `float` and one for `long double`.
const MATHEMATICS: &str = "acos acosh asin asinh atan atan2 atanh cabs carg cbrt ccos ceil cexp \
    cimag clog conj copysign cos cosh cpow creal csin csqrt ctan erf erfc exp exp10 exp2 expm1 \
    fabs fdim finite floor fma fmax fmin fmod frexp gamma hypot ilogb j0 j1 jn ldexp lgamma \
    llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter \
    nexttoward pow remainder remquo rint round scalbln scalbn sin sincos sinh sqrt tan tanh \
    tgamma trunc y0 y1 yn";

/// How the macros of `<stdint.h>` start and end.
const LIMITS: [&str; 2] =
    ["INT UINT PTRDIFF_ SIG_ATOMIC_ SIZE_ WCHAR_ WINT_", "_MIN _MAX _WIDTH _C"];

/// Whether [`c_function`](super::c_function) takes this name.
///
/// ```
/// use linrec::front_end::check_c_name;
///
/// assert!(check_c_name("power").is_ok() && check_c_name("pow").is_err());
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if it is no identifier, or if C, C++ or their library reserves it.
pub fn check_c_name(name: &str) -> Result<(), Error> {
    let is_valid = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_among = |name: &str, list: &str| list.split(' ').any(|word| word == name);
    let is_compilers = matches!(name.as_bytes(), [b'_', b'_' | b'A'..=b'Z', ..]);
    let is_type = name.trim_start_matches('u').starts_with("int") && name.ends_with("_t");
    let is_limit = LIMITS[0].split(' ').any(|start| name.starts_with(start))
        && LIMITS[1].split(' ').any(|end| name.ends_with(end));
    let is_mathematics = is_among(name, MATHEMATICS)
        || name.strip_suffix(['f', 'l']).is_some_and(|stem| is_among(stem, MATHEMATICS));
    let cause = if !is_valid {
        "a name has letters, digits and underscores, and does not start with a digit"
    } else if is_among(name, KEYWORDS) || is_compilers {
        "C or C++ reserves this name"
    } else if is_type || is_limit {
        "<stdint.h> reserves this name"
    } else if is_among(name, LIBRARY) || is_mathematics {
        "the C library reserves this name"
    } else {
        return Ok(());
    };
    Err(Error::InvalidArgument(cause))
}
