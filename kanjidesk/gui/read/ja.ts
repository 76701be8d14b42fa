<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="ja" sourcelanguage="en">
  <context>
    <name>kanjidesk</name>
    <message>
      <source>1–9: pick · Enter: it is right · Space: next doubt</source>
      <translation>1–9: 選択 · Enter: 確定 · Space: 次の要確認</translation>
    </message>
    <message>
      <source>A character, rōmaji, a reading, an English meaning, or U+6F22</source>
      <translation>文字、ローマ字、読み、英語の意味、または U+6F22</translation>
    </message>
    <message>
      <source>Add a box</source>
      <translation>枠を追加</translation>
    </message>
    <message>
      <source>Add a box round a missed character (or drag with Ctrl)</source>
      <translation>読み落とした文字に枠を追加（Ctrl を押しながらドラッグ）</translation>
    </message>
    <message>
      <source>Add the character after the selection, instead of replacing it</source>
      <translation>置き換えずに、選択した文字の後ろに入れます</translation>
    </message>
    <message>
      <source>All</source>
      <translation>すべて</translation>
    </message>
    <message>
      <source>All files</source>
      <translation>すべてのファイル</translation>
    </message>
    <message>
      <source>An export has not finished yet.</source>
      <translation>書き出しがまだ終わっていません。</translation>
    </message>
    <message>
      <source>Are these {char} too?</source>
      <translation>これらも「{char}」ですか？</translation>
    </message>
    <message>
      <source>Begin a line here</source>
      <translation>ここで行を分ける</translation>
    </message>
    <message>
      <source>Candidates</source>
      <translation>候補</translation>
    </message>
    <message>
      <source>Character</source>
      <translation>文字</translation>
    </message>
    <message>
      <source>Character boxes</source>
      <translation>文字の枠</translation>
    </message>
    <message>
      <source>Characters copied: {n}</source>
      <translation>{n} 文字をコピーしました</translation>
    </message>
    <message>
      <source>Cleaned image</source>
      <translation>補正後の画像</translation>
    </message>
    <message>
      <source>Clear</source>
      <translation>消去</translation>
    </message>
    <message>
      <source>Clear the list</source>
      <translation>履歴を消去</translation>
    </message>
    <message>
      <source>Click a character, or press Space for the first doubtful one.</source>
      <translation>文字をクリックするか、Space キーで要確認の文字へ移動します。</translation>
    </message>
    <message>
      <source>Click in a table to add a border, or on a border to remove it.</source>
      <translation>表の中をクリックすると罫線を追加し、罫線をクリックすると削除します。</translation>
    </message>
    <message>
      <source>Click where a new line should begin, or on a merged cell.</source>
      <translation>行を分ける位置か、結合されたセルをクリックします。</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>閉じる</translation>
    </message>
    <message>
      <source>Close the document</source>
      <translation>文書を閉じる</translation>
    </message>
    <message>
      <source>Close-up</source>
      <translation>拡大図</translation>
    </message>
    <message>
      <source>Column border</source>
      <translation>縦罫線</translation>
    </message>
    <message>
      <source>Contrast</source>
      <translation>コントラスト</translation>
    </message>
    <message>
      <source>Contrast, for a faint page</source>
      <translation>コントラスト（薄いページを濃く表示）</translation>
    </message>
    <message>
      <source>Copy</source>
      <translation>コピー</translation>
    </message>
    <message>
      <source>Copy and export text as paragraphs</source>
      <translation>テキストを段落ごとにつないでコピー・書き出し</translation>
    </message>
    <message>
      <source>Copy the document</source>
      <translation>文書全体をコピー</translation>
    </message>
    <message>
      <source>Copy the page</source>
      <translation>ページ全体をコピー</translation>
    </message>
    <message>
      <source>Correct the ruby</source>
      <translation>ルビを訂正</translation>
    </message>
    <message>
      <source>Ctrl+C: copy · Shift+F5: read it again</source>
      <translation>Ctrl+C: コピー · Shift+F5: 読み直す</translation>
    </message>
    <message>
      <source>Delete</source>
      <translation>削除</translation>
    </message>
    <message>
      <source>Delete the block</source>
      <translation>ブロックを削除</translation>
    </message>
    <message>
      <source>Drag from one line or cell to another, or click a line to join the next to it.</source>
      <translation>つなぐ行やセルの間をドラッグします。行をクリックすると次の行とつなぎます。</translation>
    </message>
    <message>
      <source>Drag to draw a block. Click one to mark it or move its edges. Drag its number onto another to reorder.</source>
      <translation>ドラッグでブロックを作ります。クリックで選ぶと種類や大きさを変えられます。番号を別のブロックへドラッグすると読み順が変わります。</translation>
    </message>
    <message>
      <source>Draw</source>
      <translation>手書き</translation>
    </message>
    <message>
      <source>Draw a correction</source>
      <translation>手書きで訂正</translation>
    </message>
    <message>
      <source>Draw the right character</source>
      <translation>正しい文字を書いてください</translation>
    </message>
    <message>
      <source>Drop images, PDFs or folders here, or paste a screenshot. Nothing leaves this computer.</source>
      <translation>画像、PDF、フォルダーをここにドロップするか、スクリーンショットを貼り付けてください。外部には何も送信しません。</translation>
    </message>
    <message>
      <source>Drop the page's corrections</source>
      <translation>このページの訂正をすべて取り消す</translation>
    </message>
    <message>
      <source>Each glyph is read as the character under it. To add one, correct it on a page and register it.</source>
      <translation>各字形は、その下の文字として読まれます。追加するには、ページ上で訂正してから登録します。</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>書き出し</translation>
    </message>
    <message>
      <source>Export this page…</source>
      <translation>このページを書き出す…</translation>
    </message>
    <message>
      <source>Exported to {name}</source>
      <translation>{name} に書き出しました</translation>
    </message>
    <message>
      <source>Exporting…</source>
      <translation>書き出し中…</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>書き出す…</translation>
    </message>
    <message>
      <source>Find in the document</source>
      <translation>文書内を検索</translation>
    </message>
    <message>
      <source>Find next</source>
      <translation>次を検索</translation>
    </message>
    <message>
      <source>Find previous</source>
      <translation>前を検索</translation>
    </message>
    <message>
      <source>Find…</source>
      <translation>検索…</translation>
    </message>
    <message>
      <source>First select the character to correct.</source>
      <translation>先に訂正する文字を選んでください。</translation>
    </message>
    <message>
      <source>Fit the page</source>
      <translation>ページ全体を表示</translation>
    </message>
    <message>
      <source>Fit the width</source>
      <translation>幅に合わせる</translation>
    </message>
    <message>
      <source>Fix all of this shape</source>
      <translation>同じ字形をまとめて訂正</translation>
    </message>
    <message>
      <source>Fix all that are ticked (Ctrl+Enter)</source>
      <translation>チェックした文字をまとめて訂正 (Ctrl+Enter)</translation>
    </message>
    <message>
      <source>Fix {n}</source>
      <translation>{n} 字を訂正</translation>
    </message>
    <message>
      <source>Fixed: {n}</source>
      <translation>{n} 字を訂正しました</translation>
    </message>
    <message>
      <source>Forget</source>
      <translation>登録を解除</translation>
    </message>
    <message>
      <source>From now on this glyph is read as {char}.</source>
      <translation>今後、この字形は「{char}」と読みます。</translation>
    </message>
    <message>
      <source>Glyphs of the same shape</source>
      <translation>同じ形の字</translation>
    </message>
    <message>
      <source>Glyphs that the reader is sure of are not ticked until you say so</source>
      <translation>確信度の高い文字には、自動ではチェックを付けません</translation>
    </message>
    <message>
      <source>Heading</source>
      <translation>見出し</translation>
    </message>
    <message>
      <source>Horizontal</source>
      <translation>横書き</translation>
    </message>
    <message>
      <source>Images and PDFs</source>
      <translation>画像と PDF</translation>
    </message>
    <message>
      <source>Include ruby when exporting</source>
      <translation>書き出しにルビを含める</translation>
    </message>
    <message>
      <source>Insert after</source>
      <translation>後ろに挿入</translation>
    </message>
    <message>
      <source>Inspector</source>
      <translation>インスペクター</translation>
    </message>
    <message>
      <source>It is right</source>
      <translation>この文字で確定</translation>
    </message>
    <message>
      <source>Join lines</source>
      <translation>行をつなぐ</translation>
    </message>
    <message>
      <source>Join to the next line</source>
      <translation>次の行とつなぐ</translation>
    </message>
    <message>
      <source>Kana or rōmaji</source>
      <translation>かな・ローマ字</translation>
    </message>
    <message>
      <source>Layout</source>
      <translation>レイアウト</translation>
    </message>
    <message>
      <source>Less contrast</source>
      <translation>コントラストを下げる</translation>
    </message>
    <message>
      <source>Mend the layout</source>
      <translation>レイアウトを修正</translation>
    </message>
    <message>
      <source>Merge boxes</source>
      <translation>枠を結合</translation>
    </message>
    <message>
      <source>More contrast</source>
      <translation>コントラストを上げる</translation>
    </message>
    <message>
      <source>My characters</source>
      <translation>外字</translation>
    </message>
    <message>
      <source>My characters…</source>
      <translation>外字の一覧…</translation>
    </message>
    <message>
      <source>Next doubt</source>
      <translation>次の要確認</translation>
    </message>
    <message>
      <source>Next page</source>
      <translation>次のページ</translation>
    </message>
    <message>
      <source>No text was found on this page. Turn it, or drag with Shift round what to read.</source>
      <translation>このページに文字は見つかりませんでした。回転するか、Shift を押しながら読む範囲をドラッグしてください。</translation>
    </message>
    <message>
      <source>On every page that is read, as one step (Ctrl+Enter)</source>
      <translation>読み取り済みの全ページで、まとめて置換 (Ctrl+Enter)</translation>
    </message>
    <message>
      <source>Open</source>
      <translation>開く</translation>
    </message>
    <message>
      <source>Open a folder of pages</source>
      <translation>ページのフォルダーを開く</translation>
    </message>
    <message>
      <source>Open a folder…</source>
      <translation>フォルダーを開く…</translation>
    </message>
    <message>
      <source>Open pages</source>
      <translation>ページを開く</translation>
    </message>
    <message>
      <source>Open pages…</source>
      <translation>ページを開く…</translation>
    </message>
    <message>
      <source>Open recent</source>
      <translation>最近使ったファイル</translation>
    </message>
    <message>
      <source>Opening…</source>
      <translation>開いています…</translation>
    </message>
    <message>
      <source>Page number</source>
      <translation>ページ番号</translation>
    </message>
    <message>
      <source>Pages</source>
      <translation>ページ一覧</translation>
    </message>
    <message>
      <source>Pages read</source>
      <translation>読み取り済みのページ</translation>
    </message>
    <message>
      <source>Pages that are not read were left out: {n}</source>
      <translation>読み取っていない {n} ページは含まれません</translation>
    </message>
    <message>
      <source>Pages that are not read yet were left as they are: {n}</source>
      <translation>まだ読み取っていない {n} ページは置換していません</translation>
    </message>
    <message>
      <source>Paste an image</source>
      <translation>画像を貼り付け</translation>
    </message>
    <message>
      <source>Picture</source>
      <translation>図</translation>
    </message>
    <message>
      <source>Previous doubt</source>
      <translation>前の要確認</translation>
    </message>
    <message>
      <source>Previous page</source>
      <translation>前のページ</translation>
    </message>
    <message>
      <source>Read a scanned page</source>
      <translation>スキャンしたページを読み取る</translation>
    </message>
    <message>
      <source>Read earlier</source>
      <translation>読み順を前へ</translation>
    </message>
    <message>
      <source>Read later</source>
      <translation>読み順を後へ</translation>
    </message>
    <message>
      <source>Read on</source>
      <translation>再開</translation>
    </message>
    <message>
      <source>Read the page again</source>
      <translation>ページを読み直す</translation>
    </message>
    <message>
      <source>Read the selection again</source>
      <translation>選択範囲を読み直す</translation>
    </message>
    <message>
      <source>Reading…</source>
      <translation>読み取り中…</translation>
    </message>
    <message>
      <source>Recent</source>
      <translation>最近使ったファイル</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>やり直す</translation>
    </message>
    <message>
      <source>Register as my character</source>
      <translation>外字として登録</translation>
    </message>
    <message>
      <source>Replace</source>
      <translation>置換</translation>
    </message>
    <message>
      <source>Replace all</source>
      <translation>すべて置換</translation>
    </message>
    <message>
      <source>Replace with</source>
      <translation>置換後の文字列</translation>
    </message>
    <message>
      <source>Replaced: {n}</source>
      <translation>{n} 件を置換しました</translation>
    </message>
    <message>
      <source>Replace…</source>
      <translation>置換…</translation>
    </message>
    <message>
      <source>Row border</source>
      <translation>横罫線</translation>
    </message>
    <message>
      <source>Ruby</source>
      <translation>ルビ</translation>
    </message>
    <message>
      <source>Scan</source>
      <translation>スキャン画像</translation>
    </message>
    <message>
      <source>Select all</source>
      <translation>すべて選択</translation>
    </message>
    <message>
      <source>Select an area</source>
      <translation>範囲を選択</translation>
    </message>
    <message>
      <source>Select an area (or drag with Shift)</source>
      <translation>範囲を選択（Shift を押しながらドラッグ）</translation>
    </message>
    <message>
      <source>Side panel</source>
      <translation>サイドパネル</translation>
    </message>
    <message>
      <source>Split a line</source>
      <translation>行を分ける</translation>
    </message>
    <message>
      <source>Split here</source>
      <translation>ここで分割</translation>
    </message>
    <message>
      <source>Split the box</source>
      <translation>枠を分割</translation>
    </message>
    <message>
      <source>Still looking…</source>
      <translation>検索中…</translation>
    </message>
    <message>
      <source>Stop</source>
      <translation>停止</translation>
    </message>
    <message>
      <source>Tab: choose · Enter: replace · Shift+Enter: insert after</source>
      <translation>Tab: 選択 · Enter: 置換 · Shift+Enter: 後ろに挿入</translation>
    </message>
    <message>
      <source>Table</source>
      <translation>表</translation>
    </message>
    <message>
      <source>Text</source>
      <translation>テキスト</translation>
    </message>
    <message>
      <source>Text below the scan</source>
      <translation>テキストを画像の下に表示</translation>
    </message>
    <message>
      <source>Text of the page</source>
      <translation>ページのテキスト</translation>
    </message>
    <message>
      <source>The export starts when every page is read.</source>
      <translation>全ページの読み取り後に書き出します。</translation>
    </message>
    <message>
      <source>The export was cancelled.</source>
      <translation>書き出しを中止しました。</translation>
    </message>
    <message>
      <source>The page is proofread</source>
      <translation>このページは校正済み</translation>
    </message>
    <message>
      <source>There is no image or file on the clipboard.</source>
      <translation>クリップボードに画像もファイルもありません。</translation>
    </message>
    <message>
      <source>Try the sample page</source>
      <translation>サンプルを試す</translation>
    </message>
    <message>
      <source>Turn left</source>
      <translation>左に回転</translation>
    </message>
    <message>
      <source>Turn right</source>
      <translation>右に回転</translation>
    </message>
    <message>
      <source>Type a correction</source>
      <translation>訂正を入力</translation>
    </message>
    <message>
      <source>Type a digit · Alt+1–9: pick · Enter: it is right</source>
      <translation>数字: 入力 · Alt+1–9: 選択 · Enter: 確定</translation>
    </message>
    <message>
      <source>Type it (F2)</source>
      <translation>訂正を入力 (F2)</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>元に戻す</translation>
    </message>
    <message>
      <source>Undo stroke</source>
      <translation>一画戻す</translation>
    </message>
    <message>
      <source>Vertical</source>
      <translation>縦書き</translation>
    </message>
    <message>
      <source>Your corrections are still here and can be exported. Saving is tried at each change.</source>
      <translation>訂正は失われておらず、書き出せます。変更のたびに保存を再試行します。</translation>
    </message>
    <message>
      <source>Zoom in</source>
      <translation>拡大</translation>
    </message>
    <message>
      <source>Zoom out</source>
      <translation>縮小</translation>
    </message>
    <message>
      <source>failed</source>
      <translation>失敗</translation>
    </message>
    <message>
      <source>no text</source>
      <translation>読めず</translation>
    </message>
    <message>
      <source>p. {n}</source>
      <translation>{n} ページ</translation>
    </message>
    <message>
      <source>{name}, page {n}</source>
      <translation>{name}（{n} ページ）</translation>
    </message>
    <message>
      <source>{n} files could not be opened.</source>
      <translation>{n} 個のファイルを開けませんでした。</translation>
    </message>
    <message>
      <source>{n} found</source>
      <translation>{n} 件</translation>
    </message>
    <message>
      <source>{n} of {total} read</source>
      <translation>{n} / {total} 読み取り済み</translation>
    </message>
    <message>
      <source>{path}: no page could be read, so nothing was written.</source>
      <translation>{path}: 読み取れたページがないため、書き出しませんでした。</translation>
    </message>
    <message>
      <source>{path}: pages that could not be read were left out: {n}</source>
      <translation>{path}: 読み取れなかった {n} ページを省きました</translation>
    </message>
  </context>
</TS>
