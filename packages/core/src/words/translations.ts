/** In the order of the English words. Where a language has several plurals, the number stands apart. */
export const TRANSLATIONS = new Map(
  Object.entries({
    ar: 'ملاحظة|نصيحة|مهم|تحذير|تنبيه|خطر|التفاصيل|مكتمل|غير مكتمل|المحتويات|مخطط|نسخ|تم النسخ|تعذّر النسخ|رابط إلى هذا القسم|العودة إلى المرجع {n}|سطر مطوي واحد|الأسطر المطوية: {n}',
    cs: 'Poznámka|Tip|Důležité|Varování|Pozor|Nebezpečí|Podrobnosti|Hotovo|K vyřízení|Obsah|Diagram|Kopírovat|Zkopírováno|Nelze kopírovat|Odkaz na tuto část|Zpět k odkazu {n}|1 sbalený řádek|Sbalené řádky: {n}',
    de: 'Hinweis|Tipp|Wichtig|Warnung|Vorsicht|Gefahr|Details|Erledigt|Offen|Inhalt|Diagramm|Kopieren|Kopiert|Kopieren nicht möglich|Link zu diesem Abschnitt|Zurück zu Verweis {n}|1 eingeklappte Zeile|{n} eingeklappte Zeilen',
    es: 'Nota|Consejo|Importante|Advertencia|Precaución|Peligro|Detalles|Hecho|Pendiente|Contenido|Diagrama|Copiar|Copiado|No se puede copiar|Enlace a esta sección|Volver a la referencia {n}|1 línea oculta|{n} líneas ocultas',
    fr: 'Remarque|Astuce|Important|Avertissement|Attention|Danger|Détails|Fait|À faire|Sommaire|Diagramme|Copier|Copié|Copie impossible|Lien vers cette section|Retour à la référence {n}|1 ligne repliée|{n} lignes repliées',
    he: 'הערה|טיפ|חשוב|אזהרה|זהירות|סכנה|פרטים|בוצע|לביצוע|תוכן העניינים|תרשים|העתקה|הועתק|לא ניתן להעתיק|קישור לסעיף זה|חזרה להפניה {n}|שורה מכווצת אחת|{n} שורות מכווצות',
    hi: 'नोट|सुझाव|महत्वपूर्ण|चेतावनी|सावधानी|ख़तरा|विवरण|पूरा हुआ|करना है|विषय-सूची|आरेख|कॉपी करें|कॉपी किया गया|कॉपी नहीं हो सका|इस अनुभाग का लिंक|संदर्भ {n} पर वापस जाएँ|1 छिपी पंक्ति|{n} छिपी पंक्तियाँ',
    id: 'Catatan|Tips|Penting|Peringatan|Perhatian|Bahaya|Detail|Selesai|Belum selesai|Daftar isi|Diagram|Salin|Tersalin|Tidak dapat menyalin|Tautan ke bagian ini|Kembali ke rujukan {n}|1 baris diciutkan|{n} baris diciutkan',
    it: 'Nota|Suggerimento|Importante|Avvertenza|Attenzione|Pericolo|Dettagli|Fatto|Da fare|Indice|Diagramma|Copia|Copiato|Impossibile copiare|Link a questa sezione|Torna al riferimento {n}|1 riga nascosta|{n} righe nascoste',
    ja: '注記|ヒント|重要|警告|注意|危険|詳細|完了|未完了|目次|図|コピー|コピーしました|コピーできません|このセクションへのリンク|参照元 {n} に戻る|1 行を折りたたみ|{n} 行を折りたたみ',
    ko: '참고|팁|중요|경고|주의|위험|자세히|완료|할 일|목차|다이어그램|복사|복사됨|복사할 수 없음|이 섹션으로 연결되는 링크|참조 {n}(으)로 돌아가기|접힌 줄 1개|접힌 줄 {n}개',
    nl: 'Opmerking|Tip|Belangrijk|Waarschuwing|Let op|Gevaar|Details|Klaar|Te doen|Inhoud|Diagram|Kopiëren|Gekopieerd|Kan niet kopiëren|Link naar deze sectie|Terug naar verwijzing {n}|1 ingeklapte regel|{n} ingeklapte regels',
    pl: 'Notatka|Wskazówka|Ważne|Ostrzeżenie|Uwaga|Niebezpieczeństwo|Szczegóły|Zrobione|Do zrobienia|Spis treści|Diagram|Kopiuj|Skopiowano|Nie można skopiować|Link do tej sekcji|Wróć do odsyłacza {n}|1 zwinięty wiersz|Zwinięte wiersze: {n}',
    pt: 'Nota|Dica|Importante|Aviso|Cuidado|Perigo|Detalhes|Feito|A fazer|Sumário|Diagrama|Copiar|Copiado|Não foi possível copiar|Link para esta seção|Voltar à referência {n}|1 linha recolhida|{n} linhas recolhidas',
    ru: 'Примечание|Совет|Важно|Предупреждение|Осторожно|Опасно|Подробности|Сделано|Не сделано|Содержание|Диаграмма|Копировать|Скопировано|Не удалось скопировать|Ссылка на этот раздел|Назад к сноске {n}|1 свёрнутая строка|Свёрнуто строк: {n}',
    sv: 'Obs|Tips|Viktigt|Varning|Var försiktig|Fara|Detaljer|Klart|Att göra|Innehåll|Diagram|Kopiera|Kopierat|Kan inte kopiera|Länk till det här avsnittet|Tillbaka till hänvisning {n}|1 dold rad|{n} dolda rader',
    tr: 'Not|İpucu|Önemli|Uyarı|Dikkat|Tehlike|Ayrıntılar|Tamamlandı|Yapılacak|İçindekiler|Diyagram|Kopyala|Kopyalandı|Kopyalanamıyor|Bu bölümün bağlantısı|{n} numaralı atfa dön|1 daraltılmış satır|{n} daraltılmış satır',
    uk: 'Примітка|Порада|Важливо|Попередження|Обережно|Небезпека|Подробиці|Зроблено|Не зроблено|Зміст|Діаграма|Копіювати|Скопійовано|Не вдалося скопіювати|Посилання на цей розділ|Назад до виноски {n}|1 згорнутий рядок|Згорнуто рядків: {n}',
    vi: 'Ghi chú|Mẹo|Quan trọng|Cảnh báo|Thận trọng|Nguy hiểm|Chi tiết|Đã xong|Cần làm|Mục lục|Sơ đồ|Sao chép|Đã sao chép|Không thể sao chép|Liên kết đến mục này|Quay lại chú thích {n}|1 dòng bị thu gọn|{n} dòng bị thu gọn',
    zh: '注|提示|重要|警告|注意|危险|详情|已完成|待办|目录|图表|复制|已复制|无法复制|本节的链接|返回引用 {n}|已折叠 1 行|已折叠 {n} 行',
    'zh-hant':
      '備註|提示|重要|警告|注意|危險|詳細資訊|已完成|待辦|目錄|圖表|複製|已複製|無法複製|本節的連結|返回引用 {n}|已摺疊 1 行|已摺疊 {n} 行',
  }),
)
