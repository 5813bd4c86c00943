// Table 1 as read from the printed norm: row, a transmitter that it is for, and the figure.
// Each transmitter is one that no note reaches, except in the rows that hold only a note.
const TABLE = {
  "9-535kHz": `
    1    | 100kHz fixed | 10 Hz
    2.1  | 300kHz aeronautical | 50 ppm
    2.2  | 500kHz coast | 100 ppm
    3.1  | 500kHz ship | 200 ppm
    3.2  | 500kHz ship-emergency | 500 ppm
    3.3  | 500kHz survival-craft | 500 ppm
    3.4  | 300kHz aircraft | 100 ppm
    4    | 300kHz radiodetermination | 100 ppm
    5    | 100kHz sound-broadcast | 10 Hz
    5.a  | 198kHz sound-broadcast +synchronized | 0.01 Hz
    6    | 125kHz srd bandwidth=1kHz | 10000 Hz`,
  "535-1606.5kHz": `
    1    | 1MHz sound-broadcast F3E | 10 Hz
    1.1  | 1MHz sound-broadcast +synchronized | 0.01 Hz
    1.2  | 999kHz sound-broadcast +digital | 1 ppm
    2    | 1MHz radiodetermination | 100 ppm`,
  "1606.5-4000kHz": `
    1.a   | 3MHz fixed 200W A1A | 100 ppm
    1.b   | 3MHz fixed 200.1W A1A | 50 ppm
    1.1   | 3MHz fixed J3E | 20 Hz
    1.2   | 3MHz fixed F3E | 10 Hz
    2.1.a | 3MHz base 200W A3E | 100 ppm
    2.1.b | 3MHz coast 200.1W A3E | 50 ppm
    2.2   | 3MHz base R3E | 20 Hz
    3.1.a | 2MHz ship A1A | 50 ppm
    3.2   | 2182kHz survival-craft | 100 ppm
    3.3   | 2182kHz epirb | 100 ppm
    3.4   | 3MHz aircraft | 20 Hz
    3.5   | 3MHz land-mobile A3E | 50 ppm
    4.a   | 1.7MHz radiodetermination 200W | 20 ppm
    4.b   | 1800.001kHz radiobeacon 200.1W | 10 ppm
    4.c   | 1800kHz radiobeacon | 50 ppm
    5     | 3.3MHz sound-broadcast 10.1kW A3E | 10 Hz
    5.1   | 3.3MHz sound-broadcast 10kW A3E | 20 ppm
    5.2   | 3.3MHz sound-broadcast +synchronized | 0.1 Hz
    5.3   | 3.3MHz sound-broadcast +digital | 1 ppm
    6     | 3MHz srd bandwidth=1kHz | 10000 Hz`,
  "4-29.7MHz": `
    1.1   | 10MHz fixed J2B | 20 Hz
    1.1   | 10MHz fixed B8E | 20 Hz
    1.2   | 10MHz fixed F1B | 10 Hz
    1.3.a | 10MHz fixed 500W F3E | 20 ppm
    1.3.b | 10MHz fixed 500.1W A1A | 10 ppm
    2     | 10MHz fixed bandwidth=99kHz +wideband-synchronized | 1980 Hz
    2     | 10MHz fixed bandwidth=101kHz +wideband-synchronized | 2000 Hz
    3.1   | 8MHz coast J3E | 20 Hz
    3.1.a | 8MHz coast A1A | 10 ppm
    3.2   | 8MHz aeronautical | 10 Hz
    3.3   | 8MHz base A3E | 20 ppm
    4.1.a | 8MHz ship A1A | 10 ppm
    4.1.b | 8MHz ship J3E | 50 Hz
    4.2   | 8364kHz survival-craft | 50 ppm
    4.3   | 8MHz aircraft J3E | 20 Hz
    4.4   | 27MHz land-mobile F3E | 40 ppm
    5     | 27MHz sound-broadcast | 10 Hz
    5.1   | 10MHz sound-broadcast +synchronized | 0.1 Hz
    5.2   | 27MHz sound-broadcast +digital | 1 ppm
    6     | 20MHz space | 20 ppm
    7     | 20MHz earth | 20 ppm
    8     | 13.56MHz srd bandwidth=14kHz | 10000 Hz`,
  "29.7-100MHz": `
    1     | 40MHz fixed | 20 ppm
    2.a   | 40MHz base 2W | 30 ppm
    2.b   | 40MHz base 2.1W | 20 ppm
    2.b   | 40MHz base 15W | 20 ppm
    2.c   | 40MHz base 15.1W | 10 ppm
    3.a   | 40MHz land-mobile 2W | 20 ppm
    3.a   | 40MHz portable 5.1W | 20 ppm
    3.b   | 40MHz portable 2W | 40 ppm
    4     | 40MHz portable 5W | 40 ppm
    5     | 75MHz radiobeacon | 50 ppm
    6.1   | 70MHz sound-broadcast 1kW | 0.5 ppm
    6.2   | 70MHz sound-broadcast +digital | 1 ppm
    7.a.a | 60MHz tv-broadcast 999W offset=simple | 350 Hz
    7.a.b | 60MHz tv-broadcast 1000W offset=simple | 100 Hz
    7.b   | 60MHz tv-broadcast offset=precision | 1 Hz
    8     | 40MHz space | 20 ppm
    9     | 40MHz earth | 0.5 ppm
    10    | 40.68MHz srd bandwidth=10kHz | 10000 Hz`,
  "100-470MHz": `
    1.a   | 150MHz fixed 50W | 20 ppm
    1.b   | 150MHz fixed 50.1W | 10 ppm
    1.c   | 400MHz radio-relay | 15 ppm
    1.d   | 400MHz fixed technology=closed-access | 20 ppm
    2.1   | 156.8MHz coast | 5 ppm
    2.2   | 120MHz aeronautical spacing=25kHz | 20 ppm
    2.2.a | 120MHz aeronautical spacing=50kHz | 50 ppm
    2.3.a | 235MHz base spacing=20kHz | 10 ppm
    2.3.b | 235.001MHz base spacing=25kHz A3E | 7 ppm
    2.3.b | 401MHz base spacing=20kHz | 7 ppm
    2.3.c | 401.001MHz base spacing=50kHz | 5 ppm
    2.4.a | 146MHz base technology=dmr | 10 ppm
    2.4.a | 174MHz base technology=dmr | 10 ppm
    2.4.b | 336MHz base technology=dmr | 7 ppm
    2.4.b | 344MHz base technology=dmr | 7 ppm
    2.4.c | 401MHz base technology=dmr | 5 ppm
    2.5   | 380MHz base technology=tetra | 0.2 ppm
    2.6.a | 160MHz base spacing=12.5kHz G3E | 1 ppm
    2.6.b | 160MHz base spacing=25kHz F3E | 2 ppm
    2.7   | 465MHz base technology=imt-mc-450 | 0.05 ppm
    3.1.a | 156MHz ship | 10 ppm
    3.1.a | 174MHz survival-craft | 10 ppm
    3.1.b | 155.999MHz survival-craft | 50 ppm
    3.1.b | 174.001MHz ship | 50 ppm
    3.1.c | 156.75MHz on-board | 5 ppm
    3.1.c | 457.525MHz on-board | 5 ppm
    3.2   | 120MHz aircraft spacing=25kHz | 30 ppm
    3.2.a | 120MHz aircraft spacing=50kHz | 50 ppm
    3.3.a | 146MHz land-mobile spacing=20kHz | 10 ppm
    3.3.a | 235MHz portable 5.1W spacing=20kHz | 10 ppm
    3.3.b | 401MHz land-mobile spacing=20kHz | 7 ppm
    3.3.c | 401.001MHz land-mobile spacing=20kHz | 5 ppm
    3.4   | 150MHz portable 5W A3E | 15 ppm
    3.5.a | 146MHz portable technology=dmr | 10 ppm
    3.5.b | 300MHz land-mobile technology=dmr | 7 ppm
    3.5.b | 308MHz land-mobile technology=dmr | 7 ppm
    3.5.c | 401MHz land-mobile technology=dmr | 5 ppm
    3.6   | 380MHz portable technology=tetra | 1000 Hz
    3.7.a | 160MHz portable spacing=12.5kHz F3E | 1.5 ppm
    3.7.b | 160MHz land-mobile spacing=25kHz G3E | 2 ppm
    3.8   | 455MHz portable technology=imt-mc-450 | 300 Hz
    4     | 117.976MHz radiodetermination | 50 ppm
    4     | 110MHz radiobeacon +air-navigation | 50 ppm
    4.a   | 108MHz radiodetermination | 20 ppm
    4.a   | 117.975MHz radiodetermination | 20 ppm
    5     | 406.025MHz epirb | 2000 Hz
    6.1   | 105MHz sound-broadcast 1kW | 0.5 ppm
    6.2   | 200MHz sound-broadcast +digital | 1 ppm
    7.a.a | 200MHz tv-broadcast 999W offset=simple | 350 Hz
    7.a.b | 200MHz tv-broadcast 1000W offset=simple | 100 Hz
    7.b   | 200MHz tv-broadcast offset=precision | 1 Hz
    8     | 137MHz space | 20 ppm
    9     | 149MHz earth | 0.5 ppm
    9.a   | 149MHz leo-earth | 10 ppm
    9.a.a | 149MHz leo-central | 0.1 ppm
    9.a.b | 149MHz leo-gateway | 0.5 ppm
    9.a.c | 149MHz leo-subscriber | 10 ppm
    9.a.d | 406.04MHz epirb | 20 ppm
    10    | 433.92MHz srd bandwidth=10kHz | 12000 Hz`,
  "470-2400MHz": `
    1.a   | 1.5GHz fixed 100W | 100 ppm
    1.b   | 1.5GHz fixed 100.1W | 50 ppm
    1.c   | 1.5GHz radio-relay | 15 ppm
    1.1   | 1690MHz fixed technology=closed-access | 50 ppm
    1.2   | 1690.001MHz fixed technology=closed-access | 25 ppm
    1.2   | 2100MHz fixed technology=closed-access | 25 ppm
    1.3   | 2.3GHz fixed technology=mmds-analog | 100 Hz
    1.4   | 2.3GHz fixed technology=mmds-digital | 0.1 ppm
    1.5   | 900MHz fixed technology=radio-extender | 3 ppm
    2     | 486.001MHz base technology=dmr | 20 ppm
    2.1.a | 486MHz base technology=dmr | 5 ppm
    2.1.b | 860MHz base technology=dmr | 2 ppm
    2.1.b | 865MHz base technology=dmr | 2 ppm
    2.2   | 1890MHz base technology=dect | 50000 Hz
    2.3.a | 940MHz base technology=gsm cell=wide | 20 ppm
    2.3.b | 1820MHz base technology=gsm cell=local | 20 ppm
    2.4.a | 2140MHz base technology=umts cell=wide | 0.05 ppm
    2.4.b | 2140MHz base technology=umts cell=medium | 0.1 ppm
    2.4.b | 2140MHz base technology=umts cell=local | 0.1 ppm
    2.5   | 2140MHz base technology=imt-mc-2000 | 0.05 ppm
    2.6.a | 800MHz base technology=lte cell=wide | 0.05 ppm
    2.6.b | 800MHz base technology=lte cell=medium | 0.1 ppm
    2.6.c | 800MHz base technology=lte cell=local | 0.25 ppm
    3     | 1890MHz portable technology=dect | 20 ppm
    3.1.a | 486MHz portable technology=dmr | 5 ppm
    3.1.b | 815MHz land-mobile technology=dmr | 2 ppm
    3.1.b | 820MHz land-mobile technology=dmr | 2 ppm
    3.2   | 900MHz portable technology=gsm | 20 ppm
    3.3   | 1750MHz portable technology=gsm | 20 ppm
    3.4   | 1950MHz portable technology=umts | 0.1 ppm
    3.5   | 1950MHz portable technology=imt-mc-2000 | 300 Hz
    3.6   | 850MHz portable technology=lte | 0.1 ppm
    4     | 1428MHz radiodetermination +air-navigation | 500 ppm
    4.a   | 1300MHz radiodetermination +crystal | 100 ppm
    4.b   | 726MHz radiodetermination +air-navigation | 50 ppm
    4.b   | 1427MHz radiodetermination +air-navigation | 50 ppm
    5     | 1470MHz sound-broadcast | 10 ppm
    6.a.a | 960MHz tv-broadcast 999W offset=simple | 350 Hz
    6.a.b | 600MHz tv-broadcast 1000W offset=simple | 100 Hz
    6.b   | 600MHz tv-broadcast offset=precision | 1 Hz
    7     | 1.6GHz space | 20 ppm
    8     | 1.6GHz earth | 0.3 ppm
    8.a   | 1.6GHz leo-earth | 10 ppm
    8.a.a | 1.6GHz leo-central | 0.1 ppm
    8.a.b | 1GHz leo-gateway | 0.5 ppm
    8.a.c | 1.001GHz leo-gateway | 0.3 ppm
    8.a.d | 1GHz leo-subscriber | 10 ppm
    8.a.e | 1.001GHz leo-subscriber | 1 ppm
    9     | 868MHz srd bandwidth=10kHz | 12500 Hz`,
  "2400-10500MHz": `
    1.a   | 4GHz fixed 100W technology=closed-access | 200 ppm
    1.b   | 4GHz fixed 100.1W | 50 ppm
    1.1   | 7GHz radio-relay | 15 ppm
    1.2   | 3600MHz fixed technology=closed-access | 25 ppm
    1.3   | 5150MHz fixed technology=closed-access | 20 ppm
    1.3   | 6425MHz fixed technology=closed-access | 20 ppm
    1.4   | 2.6GHz fixed technology=mmds-analog | 100 Hz
    1.5   | 2.6GHz fixed technology=mmds-digital | 0.1 ppm
    2     | 2484MHz base technology=802.11n | 100 ppm
    2.1   | 5.2GHz base technology=802.11a | 20 ppm
    2.2   | 2437MHz srd technology=802.11b | 25 ppm
    2.2   | 2437MHz fixed technology=802.11g | 25 ppm
    2.2.a | 2483.5MHz portable technology=802.11n | 25 ppm
    2.3   | 5150MHz srd technology=802.11n | 20 ppm
    2.3   | 6425MHz base technology=802.11n | 20 ppm
    2.4   | 2440MHz srd technology=802.15 | 75 ppm
    2.5.a | 3.5GHz base technology=802.16-sca | 8 ppm
    2.5.a | 3.5GHz base technology=802.16-ofdm | 8 ppm
    2.5.b | 3.5GHz base technology=802.16-ofdma | 2 ppm
    2.6.a | 2650MHz base technology=lte cell=wide | 0.05 ppm
    2.6.b | 2650MHz base technology=lte cell=medium | 0.1 ppm
    2.6.c | 2650MHz base technology=lte cell=local | 0.25 ppm
    3.1.a | 3.5GHz land-mobile technology=802.16-sca | 15 ppm
    3.1.b | 3.5GHz land-mobile technology=802.16-ofdm | 8 ppm
    3.1.c | 3.5GHz land-mobile technology=802.16-ofdma | 2 ppm
    3.2   | 2530MHz portable technology=lte | 0.1 ppm
    4     | 9.4GHz radiodetermination | 1250 ppm
    4.a   | 9.4GHz radiodetermination +crystal | 100 ppm
    4.b   | 5060MHz radiobeacon technology=mls | 10000 Hz
    5     | 4GHz space | 1 ppm
    6     | 6GHz earth | 1 ppm
    6.a   | 6GHz leo-earth | 10 ppm
    6.a.a | 6GHz leo-central | 0.1 ppm
    6.a.b | 6GHz leo-gateway | 0.3 ppm
    6.a.c | 3GHz leo-subscriber | 1 ppm
    6.a.d | 3.001GHz leo-subscriber | 0.3 ppm
    7     | 2.6GHz tv-broadcast | 0.1 ppm
    8     | 5.8GHz srd | 50 ppm`,
  "10.5-40GHz": `
    1   | 26GHz fixed | 100 ppm
    1.1 | 23GHz radio-relay | 15 ppm
    1.2 | 26GHz fixed technology=closed-access | 20 ppm
    1.3 | 26GHz fixed technology=802.16-ofdma | 8 ppm
    2   | 26GHz portable | 300 ppm
    3   | 24GHz radiodetermination | 3000 ppm
    3.a | 24GHz radiodetermination +crystal | 500 ppm
    4   | 12GHz tv-broadcast | 100 ppm
    5   | 12GHz space | 1 ppm
    6   | 14GHz leo-gateway | 1 ppm
    7   | 24GHz srd | 50 ppm`,
  "40-275GHz": `
    1   | 60GHz fixed bandwidth=2GHz | 150 ppm
    1.1 | 60GHz radio-relay bandwidth=2GHz | 150 ppm
    1.2 | 60GHz fixed technology=closed-access bandwidth=2GHz | 15 ppm
    1.3 | 60GHz fixed technology=802.16-sca bandwidth=2GHz | 8 ppm
    2   | 60GHz mobile bandwidth=2GHz | 50 ppm
    3   | 60GHz radiodetermination bandwidth=20GHz | 5000 ppm
    4   | 42GHz broadcast bandwidth=2GHz | 100 ppm
    5   | 42GHz space bandwidth=2GHz | 100 ppm
    6   | 48GHz earth bandwidth=2GHz | 100 ppm
    7   | 61GHz srd bandwidth=2GHz | 50 ppm`,
};

export function cells(table) {
  return table
    .trim()
    .split("\n")
    .map((line) => line.split("|").map((cell) => cell.trim()));
}

export const TABLE_LINES = Object.entries(TABLE).flatMap(([band, table]) =>
  cells(table).map(([item, facts, figure]) => ({ rowId: `${band}/${item}`, facts, figure })),
);
