/* Calls the policy that a configuration names. Switches, not function pointers: HLS accepts them,
 * and they fold away wherever the policy is a constant. */
#ifndef CW_CORE_DISPATCH_H
#define CW_CORE_DISPATCH_H

#include "core/hooks.h"
#include "core/policy_headers.h" /* the build writes it from policy/table.def */

typedef enum {
#define CW_POLICY(name) CW_POLICY_##name,
#include "core/policy/table.def"
#undef CW_POLICY
    CW_CORE_POLICIES
} cw_policy_id;

#define CW_POLICY(name)                                                                            \
    case CW_POLICY_##name:                                                                         \
        CW_CALL(name);                                                                             \
        break;

CW_INLINE uint32_t cw_policy_words(CW_SIZE_PARAMS) {
    uint32_t words = 0;
#define CW_CALL(name) words = cw_##name##_words(config)
    switch (config->policy) {
#include "core/policy/table.def"
    }
#undef CW_CALL
    return words;
}

CW_INLINE uint32_t cw_policy_width(CW_WORD_PARAMS) {
    uint32_t width = 0;
#define CW_CALL(name) width = cw_##name##_width(config, word)
    switch (config->policy) {
#include "core/policy/table.def"
    }
#undef CW_CALL
    return width;
}

CW_INLINE uint64_t cw_policy_bits(CW_SIZE_PARAMS) {
    uint64_t bits = 0;
#define CW_CALL(name) bits = cw_##name##_bits(config)
    switch (config->policy) {
#include "core/policy/table.def"
    }
#undef CW_CALL
    return bits;
}

CW_INLINE void cw_policy_hit(CW_HOOK_PARAMS) {
#define CW_CALL(name) cw_##name##_hit(config, state, shared, event)
    switch (config->policy) {
#include "core/policy/table.def"
    }
#undef CW_CALL
}

CW_INLINE uint32_t cw_policy_victim(CW_HOOK_PARAMS) {
    uint32_t way = 0;
#define CW_CALL(name) way = cw_##name##_victim(config, state, shared, event)
    switch (config->policy) {
#include "core/policy/table.def"
    }
#undef CW_CALL
    return way;
}

CW_INLINE void cw_policy_fill(CW_HOOK_PARAMS) {
#define CW_CALL(name) cw_##name##_fill(config, state, shared, event)
    switch (config->policy) {
#include "core/policy/table.def"
    }
#undef CW_CALL
}

CW_INLINE void cw_policy_invalidate(CW_HOOK_PARAMS) {
#define CW_CALL(name) cw_##name##_invalidate(config, state, shared, event)
    switch (config->policy) {
#include "core/policy/table.def"
    }
#undef CW_CALL
}

#undef CW_POLICY

#endif
