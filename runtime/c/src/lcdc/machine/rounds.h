// Goes through a list's rounds and a long menu's groups, without running those that do not matter.

#ifndef LCDC_MACHINE_ROUNDS_H
#define LCDC_MACHINE_ROUNDS_H

#include "menu.h"

// Runs an `Each`. Rounds that are all alike can be counted without being run, but for the first,
// the last, and those round the item that is sought or the rows in view.
LCDC_OUTLINED void lcdc_each(void) {
    LCDC_NEAR_LEAF(lcdc_machine);
    lcdc_index_t count = (lcdc_index_t)lcdc_pass.accumulator;
    lcdc_index_t before = lcdc_index_less(lcdc_pass.target, (lcdc_index_t)lcdc_operand());
    lcdc_index_t items = (lcdc_index_t)lcdc_operand(), per_round = items;
    lcdc_index_t rows = (lcdc_index_t)lcdc_operand();
    lcdc_offset_t routine = lcdc_skip();
    if (count-- == 0) {
        return;
    }
    if (lcdc_passed_lists < LCDC_MOST_FILLED_LISTS) {
        lcdc_passed_lists++;
    }
    uint8_t span = 2;
    if (lcdc_pass.goal != LCDC_SURVEY) {
        before = lcdc_index_less(lcdc_ui.current.top, lcdc_pass.scrolling_rows);
        per_round = rows;
        span = lcdc_pass.window + 1;
    }
    lcdc_index_t first = per_round == 0 ? 0 : lcdc_index_less(before / per_round, 1);
    for (lcdc_index_t round = 0; !LCDC_IS_HALTED;) {
        lcdc_round = round;
        lcdc_id_offset = (lcdc_index_t)((unsigned)round * items);
        lcdc_run(routine);
        if (round++ == count) {
            break;
        }
        if (rows > 0 && (round < first || (lcdc_index_t)(round - first) > span)) {
            lcdc_index_t wanted = round < first && first < count ? first : count;
            lcdc_pass.scrolling_rows += (lcdc_index_t)((unsigned)(wanted - round) * rows);
            round = wanted;
        }
    }
    lcdc_round = 0;
    lcdc_id_offset = 0;
}

// Runs a `Group` up to its last operand, and says whether to go into it. If not, a survey still
// weighs its first and its last item.
static bool lcdc_enter_group(void) {
    lcdc_index_t first_id = (lcdc_index_t)lcdc_operand();
    uint8_t last = lcdc_small_operand() - 1;
    if (lcdc_pass.goal == LCDC_SURVEY) {
        if ((lcdc_index_t)(lcdc_pass.target - first_id) <= last) {
            return true;
        }
        lcdc_weigh_item(first_id);
        lcdc_pass.scrolling_rows += last;
        lcdc_weigh_item(first_id + last);
    } else {
        lcdc_index_t end = lcdc_pass.scrolling_rows + last, top = lcdc_ui.current.top;
        if (end >= top && lcdc_index_less(lcdc_pass.scrolling_rows, top) < lcdc_pass.window) {
            return true;
        }
        lcdc_pass.scrolling_rows = end;
    }
    lcdc_pass.scrolling_rows++;
    return false;
}

#endif
