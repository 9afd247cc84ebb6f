// Each language is defined in the file of its name.
#pragma once

#include "languages/language.h"

namespace floorc::languages {

namespace floor2009 {
extern const Language language;
}
namespace cimple {
extern const Language language;
}
namespace starlet {
extern const Language language;
}
namespace minimalpp {
extern const Language language;
}
namespace casepp {
extern const Language language;
}
namespace greekpp {
extern const Language language;
}

namespace latte_flat {
extern const Language language;
}
namespace latte {
extern const Language language;
}

namespace cpy {
extern const Language language;
}
namespace cutepy {
extern const Language language;
}

} // namespace floorc::languages
