// Runs the Arduino classes on the host, against the headers in this folder.

#include <assert.h>
#include <limits.h>

#include <LcdcEeprom.h>
#include <LcdcI2c.h>

#include "thermostat.h"

typedef LcdcEeprom<THERMOSTAT_SAVED_SETTINGS> Settings;

static void restart() {
    EEPROM = EEPROMClass();
    chip.writes = 0;
    chip.writes_until_cut = UINT_MAX;
    chip.is_broken = false;
    thermostat_begin(nullptr);
}

static void startWithBlankChip() {
    chip.bytes.assign(512, 0xFF);
    restart();
}

static int16_t targetAfterRestart(uint16_t first = 0, uint16_t second = 64) {
    restart();
    assert(Settings(first, second).begin() == LCDC_RESTORED_EXACTLY);
    return thermostat_target_tenths();
}

static void fortyDetentsAreOneSave() {
    startWithBlankChip();
    Settings settings;
    assert(settings.begin() == LCDC_RESTORED_BLANK);
    for (int tenths = 51; tenths <= 90; tenths++) {
        now_us += 100000;
        thermostat_set_target_tenths(tenths);
        assert(settings.poll() == LCDC_SAVE_WAITING);
    }
    assert(chip.writes == 0 && settings.waitUs() == LCDC_STORE_SETTLE_US);
    now_us += settings.waitUs();
    assert(settings.poll() == LCDC_SAVE_DONE);
#ifndef CORE_AVR
    assert(chip.writes == 1);
#endif

    // A change that is undone is not written, nor committed.
    chip.writes = 0;
    settings.useWaitsUs(10, 20);
    thermostat_set_target_tenths(100);
    assert(settings.poll() == LCDC_SAVE_WAITING && settings.waitUs() == 10);
    thermostat_set_target_tenths(90);
    assert(settings.flush() == LCDC_SAVE_DONE && chip.writes == 0);
    assert(targetAfterRestart() == 90);
}

static void oneCopyAtTheStartSurvivesACutInTheNextSave() {
    for (unsigned writes = 0;; writes++) {
        startWithBlankChip();
        thermostat_set_target_tenths(215);
        std::fill_n(chip.bytes.begin(), 64, 0);
        thermostat_save_settings(chip.bytes.data());
        restart();
        Settings settings;
        assert(settings.begin() == LCDC_RESTORED_EXACTLY && thermostat_target_tenths() == 215);
        thermostat_set_target_tenths(300);
        chip.writes_until_cut = writes;
        bool is_saved = settings.flush() == LCDC_SAVE_DONE;
        int16_t target = targetAfterRestart();
        assert(target == 300 || (target == 215 && !is_saved));
        if (is_saved) {
            assert(writes > 0);
            return;
        }
    }
}

static void aFailedSaveIsReportedAndTriedAgain() {
    startWithBlankChip();
    Settings settings;
    settings.begin();
    thermostat_set_target_tenths(100);
    assert(settings.poll() == LCDC_SAVE_WAITING);
    chip.is_broken = true;
    assert(settings.flush() == LCDC_SAVE_FAILED);
    chip.is_broken = false;
    now_us += settings.waitUs();
    assert(settings.poll() == LCDC_SAVE_DONE && targetAfterRestart() == 100);
}

static void assertSparesTheRest(size_t eepromBytes) {
    Settings settings(200, 100);
    settings.begin(eepromBytes);
    thermostat_set_target_tenths(100);
    assert(settings.flush() == LCDC_SAVE_DONE);
    assert(chip.bytes[0] == 0xFF && chip.bytes[500] == 42);
    assert(targetAfterRestart(200, 100) == 100);
}

static void theSketchsOwnDataStays() {
    startWithBlankChip();
    chip.bytes[500] = 42;
    assertSparesTheRest(512);
#ifndef CORE_AVR
    startWithBlankChip();
    EEPROM.begin(512);
    EEPROM.write(500, 42);
    assertSparesTheRest(0);
#endif
}

static void copiesBeyondTheEndAreRefused() {
    startWithBlankChip();
    Settings fitting(512 - 128), beyond(512 - 127);
    assert(fitting.poll() == LCDC_SAVE_NEEDS_LOAD && fitting.begin() == LCDC_RESTORED_BLANK);
    assert(beyond.begin() == LCDC_RESTORED_CORRUPT && beyond.flush() == LCDC_SAVE_NEEDS_LOAD);
}

static void everyI2cClassLimitsItsWaitWhereItCan() {
    assert(LcdcBackpack().begin() != nullptr && LcdcNativeI2cOn<Wire1>().begin() != nullptr);
#ifdef CORE_AVR
    assert(Wire.timeout_us == 25000 && Wire.resets && Wire1.timeout_us == 25000 && Wire1.resets);
#endif
}

int main() {
    fortyDetentsAreOneSave();
    oneCopyAtTheStartSurvivesACutInTheNextSave();
    aFailedSaveIsReportedAndTriedAgain();
    theSketchsOwnDataStays();
    copiesBeyondTheEndAreRefused();
    everyI2cClassLimitsItsWaitWhereItCan();
}
