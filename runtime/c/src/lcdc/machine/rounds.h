// Goes through a list's rounds and a long menu's groups, without running those that do not matter.

#ifndef LCDC_MACHINE_ROUNDS_H
#define LCDC_MACHINE_ROUNDS_H

#include "menu.h"

// The first round from which one may hold the item that is sought, or a row in view. The rounds
// before `round` have been run.
static lcdc_index_t lcdc_round_of_interest(lcdc_index_t round, lcdc_index_t first_id,
                                           lcdc_index_t items, lcdc_index_t rows) {
    if (lcdc_pass.goal == LCDC_SURVEY) {
        if (items == 0) {
            return LCDC_NO_INDEX;
        }
        lcdc_index_t sought = lcdc_index_less(lcdc_pass.target, first_id) / items;
        return (lcdc_index_t)(round - 1) <= sought ? lcdc_index_less(sought, 1) : LCDC_NO_INDEX;
    }
    if (lcdc_pass.scrolling_rows < lcdc_ui.current.top) {
        return round + (lcdc_index_t)(lcdc_ui.current.top - lcdc_pass.scrolling_rows) / rows;
    }
    return (lcdc_index_t)(lcdc_pass.scrolling_rows - lcdc_ui.current.top) < lcdc_pass.window
               ? round
               : LCDC_NO_INDEX;
}

// Runs an `Each`.
LCDC_OUTLINED void lcdc_each(void) {
    lcdc_index_t count = (lcdc_index_t)lcdc_pass.accumulator;
    lcdc_index_t first_id = (lcdc_index_t)lcdc_operand();
    lcdc_index_t items = (lcdc_index_t)lcdc_operand();
    lcdc_index_t rows = (lcdc_index_t)lcdc_operand();
    lcdc_offset_t routine = lcdc_skip();
    if (count > 0 && lcdc_passed_lists < LCDC_MOST_FILLED_LISTS) {
        lcdc_passed_lists++;
    }
    while (lcdc_round < count && !LCDC_IS_HALTED) {
        lcdc_id_offset = (lcdc_index_t)((unsigned)lcdc_round * items);
        lcdc_run(routine);
        lcdc_index_t round = lcdc_round + 1;
        if (rows > 0) {
            // Rounds that are all alike can be counted without being run.
            lcdc_index_t wanted = lcdc_round_of_interest(round, first_id, items, rows);
            lcdc_index_t skipped = lcdc_index_less(wanted < count ? wanted : count - 1, round);
            lcdc_pass.scrolling_rows += (lcdc_index_t)((unsigned)skipped * rows);
            round += skipped;
        }
        lcdc_round = round;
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
