// The cheapest way for the address counter to pass every dirty cell and end at the cursor.
//
// Cells are taken in order round the controller, starting at the cursor so that the run which ends
// there goes last. A gap is a stretch of cells that are not dirty. Rewriting up to the bus's
// `bridge` of them costs less than an address, and changes nothing on the glass.

#ifndef LCDC_UPDATER_ROUTE_H
#define LCDC_UPDATER_ROUTE_H

#include "layout.h"

// A gap that is wider than any bridge, or that the address counter cannot cross.
#define LCDC_FAR 8

// A deferred cell cannot be rewritten as it is.
static uint8_t lcdc_bridge(void) {
    LCDC_NEAR(lcdc_updater);
    return LCDC_SHARES_SLOTS && lcdc_updater->uploads[LCDC_CHIP] != 0 ? 0
                                                                      : lcdc_updater->bus->bridge;
}

// How many writes take the address counter from one position to another, up to LCDC_FAR.
LCDC_OUTLINED uint8_t lcdc_distance(uint8_t from, uint8_t to) {
    uint8_t writes = 0;
    for (; from != to && writes < LCDC_FAR; writes++) {
        from = lcdc_counter_after(from);
    }
    return writes;
}

// The first dirty cell from a position to the controller's last, or LCDC_NOWHERE.
LCDC_OUTLINED uint8_t lcdc_first_dirty(uint8_t position) {
    for (; position < lcdc_end_position(); position++) {
        uint8_t bits = lcdc_updater->dirty[position / 8];
        if (bits == 0) {
            position |= 7;
        } else if ((uint8_t)(bits >> position % 8) & 1) {
            return position;
        }
    }
    return LCDC_NOWHERE;
}

// Going on from a counter that is out of turn, and leaving `first` for later, saves an address. But
// it may use up the run that would have ended at the cursor. This gives the better of the two.
static uint8_t lcdc_counter_or_first(uint8_t counter, uint8_t cursor, uint8_t first) {
    // The gaps just behind and just ahead of the counter, and the widest from it to the cursor.
    uint8_t behind = 0, ahead = UINT8_MAX, widest = 0;
    uint8_t position = cursor, gap = 0, dirty = LCDC_NOWHERE;
    bool is_at_counter = false;
    do {
        if (position == counter) {
            behind = gap;
            gap = 0;
            is_at_counter = true;
        }
        if (gap == 0 || gap == LCDC_FAR || position == lcdc_first_position()) {
            dirty = lcdc_first_dirty(position);
        }
        if (position == dirty) {
            if (is_at_counter) {
                ahead = gap;
                widest = 0;
                is_at_counter = false;
            }
            gap = 0;
        } else {
            gap++;
        }
        position = lcdc_position_after(position);
        if (!lcdc_is_joined(position)) {
            gap = LCDC_FAR;
        }
        if (gap > widest) {
            widest = gap;
        }
    } while (position != cursor);

    uint8_t bridge = lcdc_bridge();
    if (ahead > bridge) {
        return first;
    }
    // A later run can end at the cursor.
    if (ahead <= widest && (uint8_t)(behind + widest) > bridge) {
        return counter;
    }
    uint8_t opening = lcdc_distance(cursor, first);
    return opening <= behind && opening <= (uint8_t)(bridge - ahead) ? counter : first;
}

// Where the next cell should be written: at the counter, or at a position that needs an address.
// Once no cell is dirty, this leads to the cursor, and is LCDC_NOWHERE on arrival.
static uint8_t lcdc_route(uint8_t cursor) {
    LCDC_NEAR(lcdc_updater);
    uint8_t counter = lcdc_updater->counters[LCDC_CHIP];
    uint8_t origin = cursor != LCDC_NOWHERE ? cursor : counter;
    if (!lcdc_is_on_chip(origin)) {
        origin = lcdc_first_position();
    }
    uint8_t position = lcdc_first_dirty(origin);
    if (position == LCDC_NOWHERE) {
        position = lcdc_first_dirty(lcdc_first_position());
    }
    if (position == LCDC_NOWHERE) {
        if (cursor == LCDC_NOWHERE || cursor == counter) {
            return LCDC_NOWHERE;
        }
        position = cursor;
    }
    if (lcdc_distance(counter, position) <= lcdc_bridge()) {
        return counter;
    }
    return cursor == LCDC_NOWHERE ? position : lcdc_counter_or_first(counter, cursor, position);
}

#endif
