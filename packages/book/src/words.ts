import type { AsyncContext } from '@mau-js/core'

/** `{n}` stands for a number. */
const ENGLISH = {
  part: 'Part {n}',
  chapter: 'Chapter {n}',
  appendix: 'Appendix {n}',
  section: 'Section {n}',
  figure: 'Figure {n}',
  table: 'Table {n}',
  listing: 'Listing {n}',
  equation: 'Equation {n}',
  index: 'Index',
  bibliography: 'Bibliography',
  noDate: 'n.d.',
  editedBy: 'ed.',
  edition: 'Edition {n}',
  beforeCaption: ': ',
  volume: 'Vol. {n}',
}

/** In the order of the English words. */
const TRANSLATIONS = {
  ar: 'الجزء {n}|الفصل {n}|الملحق {n}|القسم {n}|الشكل {n}|الجدول {n}|الشيفرة {n}|المعادلة {n}|الفهرس|المراجع|د.ت.|تحرير|الطبعة {n}',
  cs: 'Část {n}|Kapitola {n}|Příloha {n}|Oddíl {n}|Obrázek {n}|Tabulka {n}|Výpis {n}|Rovnice {n}|Rejstřík|Literatura|b.r.|ed.|{n}. vydání',
  de: 'Teil {n}|Kapitel {n}|Anhang {n}|Abschnitt {n}|Abbildung {n}|Tabelle {n}|Listing {n}|Gleichung {n}|Register|Literatur|o. J.|Hrsg.|{n}. Auflage',
  es: 'Parte {n}|Capítulo {n}|Apéndice {n}|Sección {n}|Figura {n}|Tabla {n}|Listado {n}|Ecuación {n}|Índice alfabético|Bibliografía|s. f.|ed.|Edición {n}',
  fr: 'Partie {n}|Chapitre {n}|Annexe {n}|Section {n}|Figure {n}|Tableau {n}|Listing {n}|Équation {n}|Index|Bibliographie|s. d.|dir.|Édition {n}|\u00a0: ',
  he: 'חלק {n}|פרק {n}|נספח {n}|סעיף {n}|איור {n}|טבלה {n}|קטע קוד {n}|משוואה {n}|מפתח|ביבליוגרפיה|ללא תאריך|עריכה|מהדורה {n}',
  hi: 'भाग {n}|अध्याय {n}|परिशिष्ट {n}|अनुभाग {n}|चित्र {n}|तालिका {n}|कोड {n}|समीकरण {n}|अनुक्रमणिका|संदर्भ सूची|तिथि नहीं|सं.|संस्करण {n}',
  id: 'Bagian {n}|Bab {n}|Lampiran {n}|Subbab {n}|Gambar {n}|Tabel {n}|Kode {n}|Persamaan {n}|Indeks|Daftar Pustaka|t.t.|ed.|Edisi {n}',
  it: 'Parte {n}|Capitolo {n}|Appendice {n}|Sezione {n}|Figura {n}|Tabella {n}|Listato {n}|Equazione {n}|Indice analitico|Bibliografia|s.d.|a cura di|Edizione {n}',
  ja: '第{n}部|第{n}章|付録{n}|{n}節|図{n}|表{n}|リスト{n}|式{n}|索引|参考文献|日付なし|編|第{n}版|\u3000',
  ko: '제{n}부|제{n}장|부록 {n}|{n}절|그림 {n}|표 {n}|코드 {n}|식 {n}|찾아보기|참고 문헌|연도 미상|편|제{n}판',
  nl: 'Deel {n}|Hoofdstuk {n}|Bijlage {n}|Paragraaf {n}|Figuur {n}|Tabel {n}|Listing {n}|Vergelijking {n}|Register|Bibliografie|z.d.|red.|Druk {n}',
  pl: 'Część {n}|Rozdział {n}|Dodatek {n}|Podrozdział {n}|Rysunek {n}|Tabela {n}|Listing {n}|Równanie {n}|Skorowidz|Bibliografia|b.d.|red.|Wydanie {n}|. ',
  pt: 'Parte {n}|Capítulo {n}|Apêndice {n}|Seção {n}|Figura {n}|Tabela {n}|Listagem {n}|Equação {n}|Índice remissivo|Bibliografia|s.d.|org.|Edição {n}',
  ru: 'Часть {n}|Глава {n}|Приложение {n}|Раздел {n}|Рисунок {n}|Таблица {n}|Листинг {n}|Формула {n}|Предметный указатель|Литература|б. г.|ред.|Издание {n}|. ',
  sv: 'Del {n}|Kapitel {n}|Bilaga {n}|Avsnitt {n}|Figur {n}|Tabell {n}|Kodexempel {n}|Ekvation {n}|Register|Litteratur|u.å.|red.|Upplaga {n}',
  tr: 'Kısım {n}|Bölüm {n}|Ek {n}|Alt bölüm {n}|Şekil {n}|Tablo {n}|Kod {n}|Denklem {n}|Dizin|Kaynakça|t.y.|ed.|{n}. baskı',
  uk: 'Частина {n}|Розділ {n}|Додаток {n}|Підрозділ {n}|Рисунок {n}|Таблиця {n}|Лістинг {n}|Формула {n}|Покажчик|Література|б. р.|ред.|Видання {n}|. ',
  vi: 'Phần {n}|Chương {n}|Phụ lục {n}|Mục {n}|Hình {n}|Bảng {n}|Đoạn mã {n}|Phương trình {n}|Chỉ mục|Tài liệu tham khảo|không rõ năm|biên tập|Ấn bản {n}',
  zh: '第{n}部分|第{n}章|附录{n}|第{n}节|图{n}|表{n}|代码清单{n}|公式{n}|索引|参考文献|无日期|编|第{n}版|\u3000',
  'zh-hant': '第{n}部分|第{n}章|附錄{n}|第{n}節|圖{n}|表{n}|程式碼{n}|公式{n}|索引|參考文獻|無日期|編|第{n}版|\u3000',
}

const NAMES = Object.keys(ENGLISH)
const named = (words: string) => Object.fromEntries(words.split('|').map((word, at) => [NAMES[at], word]))

export const STRINGS: Record<string, Record<string, string>> = {
  en: ENGLISH,
  ...Object.fromEntries(Object.entries(TRANSLATIONS).map(([language, words]) => [language, named(words)])),
}

export function word({ words }: Pick<AsyncContext, 'words'>, name: keyof typeof ENGLISH, number = ''): string {
  return (words[name] ?? ENGLISH[name]).replaceAll('{n}', number)
}

/** The document's language as `Intl` takes it, which throws for a tag that is not well formed. */
export function localeOf({ language = 'en' }: Pick<AsyncContext, 'language'>): string {
  try {
    return Intl.Collator.supportedLocalesOf(language.replaceAll('_', '-'))[0] ?? 'en'
  } catch {
    return 'en'
  }
}
