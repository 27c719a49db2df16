// Inputs on which the fuzzer once found a fault. The sanitized build is the one that would see it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "formats/dxf/read/file.h"
#include "targets.h"

static void a_drawing_is_not_read_past_its_end(void **state G_GNUC_UNUSED) {
    const char *inputs[] = {"", "0\nSECTION\n2\nENTITIES\n0\nLINE\n10\n1", "0\r"};
    for (size_t i = 0; i < G_N_ELEMENTS(inputs); i++) {
        fuzz("dxf", (const uint8_t *)inputs[i], strlen(inputs[i]));
        assert_null(dxf_parse(g_bytes_new(inputs[i], strlen(inputs[i])), NULL));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_drawing_is_not_read_past_its_end)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
