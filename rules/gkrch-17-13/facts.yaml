# What can be said of a transmitter. The assigned frequency is a fact of every pack.
facts:
  station:
    kind: choice
    unstated: refuse
    en: kind of station
    ru: категория станции
    values:
      fixed: { en: fixed station, ru: фиксированная станция }
      radio-relay: { parent: fixed, en: radio-relay station, ru: радиорелейная станция }
      land: { en: land station, ru: сухопутная станция }
      base: { parent: land, en: base station or repeater, ru: базовая станция или ретранслятор }
      coast: { parent: land, en: coast station, ru: береговая станция }
      aeronautical:
        {
          parent: land,
          en: aeronautical station,
          ru: стационарная станция воздушной подвижной службы,
        }
      mobile: { en: mobile station, ru: подвижная станция }
      land-mobile:
        {
          parent: mobile,
          en: land mobile or subscriber station,
          ru: сухопутная подвижная или абонентская станция,
        }
      portable:
        { parent: land-mobile, en: portable equipment, ru: носимое или портативное оборудование }
      ship: { parent: mobile, en: ship station, ru: судовая станция }
      ship-emergency:
        { parent: ship, en: ship's emergency transmitter, ru: судовой аварийный передатчик }
      on-board:
        { parent: ship, en: on-board communication station, ru: станция внутрисудовой связи }
      survival-craft:
        { parent: mobile, en: survival craft station, ru: станция спасательного средства }
      aircraft: { parent: mobile, en: aircraft station, ru: станция воздушного судна }
      epirb:
        {
          parent: mobile,
          en: emergency position-indicating radiobeacon,
          ru: радиомаяк – указатель места бедствия,
        }
      radiodetermination: { en: radiodetermination station, ru: станция радиоопределения }
      radiobeacon: { parent: radiodetermination, en: radiobeacon, ru: радиомаяк }
      broadcast: { en: broadcasting station, ru: радиовещательная станция }
      sound-broadcast:
        { parent: broadcast, en: sound broadcasting station, ru: станция звукового радиовещания }
      tv-broadcast:
        { parent: broadcast, en: television broadcasting station, ru: телевизионная станция }
      space: { en: space station, ru: космическая станция }
      earth: { en: earth station, ru: земная станция }
      leo-earth:
        {
          parent: earth,
          en: earth station of a low-orbit system,
          ru: земная станция низкоорбитальной системы,
        }
      leo-central: { parent: leo-earth, en: central earth station, ru: центральная земная станция }
      leo-gateway: { parent: leo-earth, en: gateway earth station, ru: узловая земная станция }
      leo-subscriber:
        { parent: leo-earth, en: subscriber earth station, ru: абонентская земная станция }
      srd: { en: short-range device, ru: устройство малого радиуса действия }

  power: # §5.3
    kind: power
    en: peak envelope power for SSB, otherwise mean power
    ru: пиковая мощность огибающей для однополосных передатчиков, иначе средняя мощность

  emission:
    kind: emission
    en: ITU class or designator, such as J3E or 16K0F3E
    ru: класс или обозначение излучения, например J3E или 16K0F3E
    values:
      ssb: { classes: "[HRJ]..", en: single sideband, ru: одна боковая полоса }
      ssb-telephony:
        { classes: "[HRJ].E", en: single-sideband telephony, ru: однополосная телефония }
      isb: { classes: "B..", en: independent sidebands, ru: независимые боковые полосы }
      am: { classes: "[AHRJBC]..", en: amplitude modulation, ru: амплитудная модуляция }
      fm: { classes: "F..", en: frequency modulation, ru: частотная модуляция }
      fm-telegraphy:
        { classes: "F.[AB]", en: frequency-shift telegraphy, ru: телеграфия с частотной модуляцией }
      pm: { classes: "G..", en: phase modulation, ru: фазовая модуляция }
      angle: { classes: "[FG]..", en: angle modulation, ru: угловая модуляция }

  bandwidth:
    kind: frequency
    en: necessary bandwidth
    ru: необходимая ширина полосы частот, НШПЧ

  spacing:
    kind: frequency
    en: channel spacing
    ru: разнос частот между соседними каналами

  technology:
    kind: choice
    unstated: ordinary
    en: technology
    ru: технология
    values:
      dmr: { en: DMR, ru: DMR }
      tetra: { en: TETRA, ru: TETRA }
      imt-mc-450: { en: IMT-MC-450, ru: IMT-MC-450 }
      imt-mc-2000: { en: IMT-MC-2000, ru: IMT-MC-2000 }
      dect: { en: DECT, ru: DECT }
      gsm: { en: GSM 900/1800, ru: GSM 900/1800 }
      umts: { en: UMTS, ru: UMTS }
      lte: { en: LTE, ru: LTE }
      802.11a: { en: IEEE 802.11a, ru: IEEE 802.11a }
      802.11b: { en: IEEE 802.11b, ru: IEEE 802.11b }
      802.11g: { en: IEEE 802.11g, ru: IEEE 802.11g }
      802.11n: { en: IEEE 802.11n, ru: IEEE 802.11n }
      802.15: { en: IEEE 802.15, ru: IEEE 802.15 }
      802.16-sca: { en: IEEE 802.16 in SCa mode, ru: IEEE 802.16 в режиме SCa }
      802.16-ofdm: { en: IEEE 802.16 in OFDM mode, ru: IEEE 802.16 в режиме OFDM }
      802.16-ofdma: { en: IEEE 802.16 in OFDMA mode, ru: IEEE 802.16 в режиме OFDMA }
      mmds-analog: { en: analogue MMDS, ru: аналоговая система MMDS }
      mmds-digital: { en: digital MMDS, ru: цифровая система MMDS }
      closed-access:
        { en: closed-system radio access, ru: радиодоступ для технологий закрытых систем }
      radio-extender: { en: radio line extender, ru: радиоудлинитель }
      dvb: { en: DVB digital television, ru: цифровое телевидение DVB }
      mls: { en: microwave landing system, ru: микроволновая система посадки }

  cell:
    kind: choice
    en: range of the base station
    ru: радиус действия базовой станции
    values:
      wide: { en: wide area, ru: большой }
      medium: { en: medium range, ru: средний }
      local: { en: local area or pico, ru: локальный или пико }

  offset:
    kind: choice
    en: carrier offset mode of analogue television
    ru: режим смещения частоты в аналоговом телевидении
    values:
      simple: { en: simple offset, ru: простое смещение }
      precision: { en: precision offset, ru: точное смещение }

  commissioned:
    kind: date
    unstated: ordinary
    en: day of commissioning
    ru: дата ввода в эксплуатацию

  features:
    kind: set
    en: features
    ru: особенности
    values:
      synchronized: { en: synchronized broadcasting, ru: вещание в режиме синхронизации частоты }
      digital: { en: digital sound broadcasting, ru: цифровое звуковое вещание }
      wideband-synchronized:
        {
          en: wideband multichannel with external synchronization,
          ru: широкополосная многоканальная с внешней синхронизацией,
        }
      crystal: { en: crystal-stabilized, ru: кварцевая стабилизация }
      air-navigation: { en: aeronautical radionavigation, ru: воздушная радионавигация }
      direct-printing:
        {
          en: direct-printing telegraphy or data,
          ru: буквопечатающая телеграфия или передача данных,
        }
      dsc: { en: digital selective calling, ru: цифровой избирательный вызов }
      reserve:
        {
          en: also the reserve for the main transmitter,
          ru: одновременно резервный для основного передатчика,
        }
      aeronautical-exclusive:
        {
          en: in a band exclusive to the aeronautical mobile service,
          ru: в исключительной полосе воздушной подвижной службы,
        }
      international:
        { en: serves international air routes, ru: обслуживает международные авиалинии }
      small-craft:
        {
          en: small craft in or near coastal waters,
          ru: небольшое судно в прибрежных водах или вблизи них,
        }
      translator:
        {
          en: takes its input from another television station,
          ru: принимает сигнал от другой телевизионной станции,
        }
      sfn: { en: in a single-frequency network, ru: в одночастотной сети }
      data-mode:
        {
          en: digital data mode of an aircraft station,
          ru: режим цифровой передачи данных станции воздушного судна,
        }
      frequency-agile: { en: has no fixed working frequency, ru: без фиксированных рабочих частот }
      mobile-radionavigation:
        { en: mobile radionavigation station, ru: радионавигационная подвижная станция }
      ground:
        {
          en: ground station of aeronautical radionavigation,
          ru: сухопутная станция воздушной радионавигации,
        }
      wideband: { en: wideband satellite system, ru: широкополосная спутниковая система }
      scpc: { en: single channel per carrier, ru: один канал на несущей }

  allocation:
    kind: range
    en: allocated band, such as 1215MHz..1400MHz
    ru: выделенная полоса частот, например 1215MHz..1400MHz
