/* Names for all that a replication carries and counts. Saved files hold these keys, so a key and
 * the meaning of its values are kept for good, however the plan is laid out. docs/saving.md lists
 * them. */
#include "plan/formula.h"

#include <string.h>

/* Things that are declared alike are told apart by the order in which they come. */
const char *poisim_unique_key(struct compiler *c, const char *owner, const char *role)
{
    char *key = poisim_arena_format(&c->plan->arena, "%s/%s", owner, role);
    size_t index = poisim_names_find(&c->keys, key, strlen(key));
    if (index != NOT_FOUND)
        return poisim_arena_format(&c->plan->arena, "%s#%zu", key, ++c->key_uses.at[index]);
    poisim_names_add(&c->keys, c->arena, key, c->key_uses.count);
    PUSH(c->arena, c->key_uses, 1);
    return key;
}

const char *poisim_call_key(const struct scope *scope, const struct expr *call)
{
    return poisim_arena_format(scope->c->arena, "%s/%u", scope->formula->key, call->call);
}

void poisim_carry(struct compiler *c, const char *owner, const char *role, struct carried carried)
{
    carried.key = poisim_unique_key(c, owner, role);
    PUSH(&c->plan->arena, c->plan->carried, carried);
}
