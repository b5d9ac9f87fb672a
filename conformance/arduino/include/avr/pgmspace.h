/* Constants in flash. A PC has one memory, so they are read like anything else. */
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)

typedef char prog_char;
typedef unsigned char prog_uchar;
typedef uint8_t prog_uint8_t;
typedef uint16_t prog_uint16_t;
typedef uint32_t prog_uint32_t;

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))

#ifdef __cplusplus
extern "C++" {
/* On a board a pointer fits a word or a double word, and sketches read tables of strings that way. */
template <class Word> Word epdsim_read_flash(const volatile void *address) {
    Word value;
    memcpy(&value, const_cast<const void *>(address), sizeof value);
    return value;
}
template <class Word, class Target> uintptr_t epdsim_read_flash(Target *const *address) {
    return reinterpret_cast<uintptr_t>(*address);
}
template <class Word> Word epdsim_read_flash(uintptr_t address) {
    return epdsim_read_flash<Word>(reinterpret_cast<const void *>(address));  // NOLINT(performance-no-int-to-ptr)
}
}
#define pgm_read_word(address) epdsim_read_flash<uint16_t>(address)
#define pgm_read_dword(address) epdsim_read_flash<uint32_t>(address)
#else
#define pgm_read_word(address) (*(const uint16_t *)(address))
#define pgm_read_dword(address) (*(const uint32_t *)(address))
#endif

#define pgm_get_far_address(variable) ((uintptr_t) & (variable))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr
#define pgm_read_byte_far pgm_read_byte
#define pgm_read_word_far pgm_read_word
#define pgm_read_dword_far pgm_read_dword
#define pgm_read_float_far pgm_read_float
#define pgm_read_ptr_far pgm_read_ptr

#define memcmp_P memcmp
#define memcpy_P memcpy
#define printf_P printf
#define snprintf_P snprintf
#define sprintf_P sprintf
#define strcasecmp_P strcasecmp
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlcat_P strlcat
#define strlcpy_P strlcpy
#define strlen_P strlen
#define strncasecmp_P strncasecmp
#define strncat_P strncat
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strnlen_P strnlen
#define strstr_P strstr
#define vsnprintf_P vsnprintf
