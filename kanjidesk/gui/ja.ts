<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="ja" sourcelanguage="en">
  <context>
    <name>kanjidesk</name>
    <message>
      <source> A correction of yours overlaps it, so it is marked for another look.</source>
      <translation>修正と重なっているため、要確認にしています。</translation>
    </message>
    <message>
      <source> Doubt about its cut or the layout takes {share} off.</source>
      <translation>切り出しやレイアウトへの疑いで {share} 下がっています。</translation>
    </message>
    <message>
      <source> Only {char} is from this document, which favours it.</source>
      <translation>{char} だけがこの文書の字形なので、有利です。</translation>
    </message>
    <message>
      <source> There the glyph is {share} of the way from {rival} to {char}.</source>
      <translation>違う部分では、入力は {rival} から {char} へ {share} 寄っています。</translation>
    </message>
    <message>
      <source> These two are printed alike, so only their context tells them apart.</source>
      <translation>この二つは字形が同じなので、文脈でしか区別できません。</translation>
    </message>
    <message>
      <source> They are run here to compare, and did not decide the reading.</source>
      <translation>比較のための計算で、読みを決めたものではありません。</translation>
    </message>
    <message>
      <source> This method rejects a match under {floor}.</source>
      <translation>この手法は {floor} 未満をリジェクトします。</translation>
    </message>
    <message>
      <source> {char} scores {value}, ahead of {rival} at {other}.</source>
      <translation>{char} は {value} で、{rival} の {other} を上回ります。</translation>
    </message>
    <message>
      <source> {char} scores {value}, behind {rival} at {other}.</source>
      <translation>{char} は {value} で、{rival} の {other} を下回ります。</translation>
    </message>
    <message>
      <source> {char} scores {value}, level with {rival}.</source>
      <translation>{char} は {value} で、{rival} と並びます。</translation>
    </message>
    <message>
      <source> {char} scores {value}.</source>
      <translation>{char} は {value} です。</translation>
    </message>
    <message>
      <source> · compressed {ratio:.1f} times</source>
      <translation>・圧縮比 {ratio:.1f}</translation>
    </message>
    <message>
      <source>&amp;About kanjidesk</source>
      <translation>kanjidesk について(&amp;A)</translation>
    </message>
    <message>
      <source>&amp;Copy</source>
      <translation>コピー(&amp;C)</translation>
    </message>
    <message>
      <source>&amp;Edit</source>
      <translation>編集(&amp;E)</translation>
    </message>
    <message>
      <source>&amp;File</source>
      <translation>ファイル(&amp;F)</translation>
    </message>
    <message>
      <source>&amp;Guide to this pane</source>
      <translation>この画面の使い方(&amp;G)</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>ヘルプ(&amp;H)</translation>
    </message>
    <message>
      <source>&amp;Language / 言語</source>
      <translation>言語 / Language(&amp;L)</translation>
    </message>
    <message>
      <source>&amp;Layout</source>
      <translation>レイアウト(&amp;L)</translation>
    </message>
    <message>
      <source>&amp;Open pages…</source>
      <translation>ページを開く(&amp;O)…</translation>
    </message>
    <message>
      <source>&amp;Page</source>
      <translation>ページ(&amp;P)</translation>
    </message>
    <message>
      <source>&amp;Paste</source>
      <translation>貼り付け(&amp;P)</translation>
    </message>
    <message>
      <source>&amp;Quit</source>
      <translation>終了(&amp;Q)</translation>
    </message>
    <message>
      <source>&amp;Read</source>
      <translation>読む(&amp;R)</translation>
    </message>
    <message>
      <source>&amp;Redo</source>
      <translation>やり直す(&amp;R)</translation>
    </message>
    <message>
      <source>&amp;Save text…</source>
      <translation>文章を保存(&amp;S)…</translation>
    </message>
    <message>
      <source>&amp;Side panel</source>
      <translation>サイドパネル(&amp;S)</translation>
    </message>
    <message>
      <source>&amp;Theme</source>
      <translation>テーマ(&amp;T)</translation>
    </message>
    <message>
      <source>&amp;Undo</source>
      <translation>元に戻す(&amp;U)</translation>
    </message>
    <message>
      <source>&amp;View</source>
      <translation>表示(&amp;V)</translation>
    </message>
    <message>
      <source>&amp;Write</source>
      <translation>書く(&amp;W)</translation>
    </message>
    <message>
      <source>1 stroke</source>
      <translation>1画</translation>
    </message>
    <message>
      <source>1–9: pick · Enter: it is right · Space: next doubt</source>
      <translation>1–9: 選択 · Enter: 確定 · Space: 次の要確認</translation>
    </message>
    <message>
      <source>A character, rōmaji, a reading, an English meaning, or U+6F22</source>
      <translation>文字、ローマ字、読み、英語の意味、または U+6F22</translation>
    </message>
    <message>
      <source>A form of {char}</source>
      <translation>「{char}」の旧字・異体字</translation>
    </message>
    <message>
      <source>A good match agrees with every answer on its path. The weakest here is {share:.0%}.</source>
      <translation>良い一致は、経路のすべての答えに合います。ここでは最も弱いものが {share:.0%} です。</translation>
    </message>
    <message>
      <source>A good match follows the glyph where the two differ, and wins every bout.</source>
      <translation>良い一致は、違う部分で入力に合い、すべての対判定に勝ちます。</translation>
    </message>
    <message>
      <source>A good match has ink under its own colour, and none under the other's.</source>
      <translation>良い一致では、その色の下にだけインクがあります。</translation>
    </message>
    <message>
      <source>A good match has its terms near those of {char}. Here {n} of {total} lie beyond 2σ.</source>
      <translation>良い一致では、各項が {char} の項に近くなります。ここでは {total} 項のうち {n} 項が 2σ を超えています。</translation>
    </message>
    <message>
      <source>A good match is one sharp peak, near 1.</source>
      <translation>良い一致は、1 に近い鋭い山が一つです。</translation>
    </message>
    <message>
      <source>A good match looks the same in the band, and leaves little red.</source>
      <translation>良い一致は、帯域内で同じに見え、赤がほとんど残りません。</translation>
    </message>
    <message>
      <source>A good match stays through every layer.</source>
      <translation>良い一致は、すべての層を通過します。</translation>
    </message>
    <message>
      <source>A word or a sentence goes into the text when you pause, press Enter, or fill the area.</source>
      <translation>単語や文をそのまま書きます。手を止めるか、Enter を押すか、欄がいっぱいになると文章に入ります。</translation>
    </message>
    <message>
      <source>ALTO</source>
      <translation>ALTO</translation>
    </message>
    <message>
      <source>About kanjidesk</source>
      <translation>kanjidesk について</translation>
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
      <source>Amplitude</source>
      <translation>振幅</translation>
    </message>
    <message>
      <source>An export has not finished yet.</source>
      <translation>書き出しがまだ終わっていません。</translation>
    </message>
    <message>
      <source>Any character will do, even one that kanjidesk does not know.</source>
      <translation>kanjidesk が知らない文字も教えられます。</translation>
    </message>
    <message>
      <source>Any stroke “{subject}”?</source>
      <translation>「{subject}」がある？</translation>
    </message>
    <message>
      <source>Are these {char} too?</source>
      <translation>これらも「{char}」ですか？</translation>
    </message>
    <message>
      <source>At most {n} strokes fit here</source>
      <translation>ここに書けるのは{n}画までです</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>自動</translation>
    </message>
    <message>
      <source>Band</source>
      <translation>帯域</translation>
    </message>
    <message>
      <source>Band correlation</source>
      <translation>帯域相関法</translation>
    </message>
    <message>
      <source>Begin a line here</source>
      <translation>ここで行を分ける</translation>
    </message>
    <message>
      <source>Begins with {subject}?</source>
      <translation>「{subject}」で始まる？</translation>
    </message>
    <message>
      <source>Boxes</source>
      <translation>枠の数</translation>
    </message>
    <message>
      <source>CSV tables (*.csv)</source>
      <translation>CSV の表 (*.csv)</translation>
    </message>
    <message>
      <source>Candidates</source>
      <translation>候補</translation>
    </message>
    <message>
      <source>Candidates appear here after every stroke</source>
      <translation>一画書くごとに、ここに候補が出ます</translation>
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
      <source>Character to compare</source>
      <translation>比べる文字</translation>
    </message>
    <message>
      <source>Characters</source>
      <translation>文字種</translation>
    </message>
    <message>
      <source>Characters copied: {n}</source>
      <translation>{n} 文字をコピーしました</translation>
    </message>
    <message>
      <source>Characters that begin with your strokes</source>
      <translation>書きかけの画から予測した文字</translation>
    </message>
    <message>
      <source>Characters to compare with</source>
      <translation>比べる相手の文字</translation>
    </message>
    <message>
      <source>Chart</source>
      <translation>グラフ</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>確認</translation>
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
      <source>Clear ink</source>
      <translation>筆跡を消す</translation>
    </message>
    <message>
      <source>Clear text</source>
      <translation>文章を消去</translation>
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
      <source>Click to inspect, Ctrl-click for a second, double-click to use</source>
      <translation>クリックで表示、Ctrl+クリックで二つ目を表示、ダブルクリックで採用</translation>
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
      <source>Close (Esc)</source>
      <translation>閉じる (Esc)</translation>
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
      <source>Colour is strong on the glyph's ink, and pale on paper.</source>
      <translation>色は入力のインクの上で濃く、紙の上で淡くなります。</translation>
    </message>
    <message>
      <source>Column border</source>
      <translation>縦罫線</translation>
    </message>
    <message>
      <source>Columns sampled, N</source>
      <translation>横のサンプル数 N</translation>
    </message>
    <message>
      <source>Combined</source>
      <translation>総合</translation>
    </message>
    <message>
      <source>Comma</source>
      <translation>読点</translation>
    </message>
    <message>
      <source>Completions</source>
      <translation>予測候補</translation>
    </message>
    <message>
      <source>Complex</source>
      <translation>複素振幅</translation>
    </message>
    <message>
      <source>Conf.</source>
      <translation>確信度</translation>
    </message>
    <message>
      <source>Confidence</source>
      <translation>確信度</translation>
    </message>
    <message>
      <source>Cont.</source>
      <translation>輪郭</translation>
    </message>
    <message>
      <source>Contour matching</source>
      <translation>輪郭特徴マッチング</translation>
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
      <source>Copied all the text</source>
      <translation>文章全体をコピーしました</translation>
    </message>
    <message>
      <source>Copied the selection</source>
      <translation>選択範囲をコピーしました</translation>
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
      <source>Correct</source>
      <translation>訂正</translation>
    </message>
    <message>
      <source>Correct the ruby</source>
      <translation>ルビを訂正</translation>
    </message>
    <message>
      <source>Correct the spectra for line width</source>
      <translation>スペクトルの線幅変動を補正します</translation>
    </message>
    <message>
      <source>Ctrl+C: copy · Shift+F5: read it again</source>
      <translation>Ctrl+C: コピー · Shift+F5: 読み直す</translation>
    </message>
    <message>
      <source>Ctrl+E writes text, Markdown, Word, Excel or a searchable PDF.</source>
      <translation>Ctrl+E で、テキスト、Markdown、Word、Excel、検索できる PDF に書き出します。</translation>
    </message>
    <message>
      <source>Ctrl+H replaces text on every page. To correct ruby, click it in the text.</source>
      <translation>Ctrl+H で全ページの文字列を置換します。ルビは、テキスト上でクリックすると訂正できます。</translation>
    </message>
    <message>
      <source>Cu&amp;t</source>
      <translation>切り取り(&amp;T)</translation>
    </message>
    <message>
      <source>Cursor left</source>
      <translation>カーソルを左へ</translation>
    </message>
    <message>
      <source>Cursor right</source>
      <translation>カーソルを右へ</translation>
    </message>
    <message>
      <source>Dark</source>
      <translation>ダーク</translation>
    </message>
    <message>
      <source>Decision</source>
      <translation>判定</translation>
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
      <source>Design the pass band from the font</source>
      <translation>通過帯域をフォントから設計します</translation>
    </message>
    <message>
      <source>Diagonals</source>
      <translation>斜め方向</translation>
    </message>
    <message>
      <source>Dictionary</source>
      <translation>辞書</translation>
    </message>
    <message>
      <source>Digits</source>
      <translation>数字</translation>
    </message>
    <message>
      <source>Direction network</source>
      <translation>方向特徴ネット</translation>
    </message>
    <message>
      <source>Doc.</source>
      <translation>文書</translation>
    </message>
    <message>
      <source>Document</source>
      <translation>この文書</translation>
    </message>
    <message>
      <source>Dots: your ink, red beyond 2σ. Bars: μ ± σ of {char}.</source>
      <translation>点：筆跡（2σ を超えると赤）　帯：「{char}」の μ ± σ</translation>
    </message>
    <message>
      <source>Doubt about the cut or the layout, or a rival held level with the reading</source>
      <translation>切り出しやレイアウトへの疑い、または読みと同点に抑えた分</translation>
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
      <source>Drag to turn, scroll to zoom, double-click to reset</source>
      <translation>ドラッグで回転、スクロールで拡大縮小、ダブルクリックで元に戻します</translation>
    </message>
    <message>
      <source>Drag with Shift to select an area. Ctrl+C copies it, and Shift+F5 reads it again.</source>
      <translation>Shift を押しながらドラッグして範囲を選びます。Ctrl+C でコピー、Shift+F5 で読み直します。</translation>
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
      <source>Draw with OpenGL</source>
      <translation>OpenGL で描画</translation>
    </message>
    <message>
      <source>Drawn backwards: {strokes}</source>
      <translation>向きが逆：{strokes}画目</translation>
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
      <source>Each layer keeps the templates nearest to the glyph.</source>
      <translation>各層は、入力に近い標準パターンを残します。</translation>
    </message>
    <message>
      <source>Each method’s score</source>
      <translation>各手法のスコア</translation>
    </message>
    <message>
      <source>Each method’s score for {char}</source>
      <translation>「{char}」に対する各手法のスコア</translation>
    </message>
    <message>
      <source>Ends with {subject}?</source>
      <translation>「{subject}」で終わる？</translation>
    </message>
    <message>
      <source>Enlarge the surface</source>
      <translation>相関面を拡大</translation>
    </message>
    <message>
      <source>Erase</source>
      <translation>消す</translation>
    </message>
    <message>
      <source>Excel</source>
      <translation>Excel</translation>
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
      <source>Extra: {strokes}</source>
      <translation>余分な画：{strokes}画目</translation>
    </message>
    <message>
      <source>FFT correlation</source>
      <translation>FFT 相互相関</translation>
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
      <source>First candidate</source>
      <translation>一つ目の候補</translation>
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
      <source>Follow the system</source>
      <translation>システムに合わせる</translation>
    </message>
    <message>
      <source>Fonts</source>
      <translation>フォント</translation>
    </message>
    <message>
      <source>Fonts (*.ttf *.otf *.ttc)</source>
      <translation>フォント (*.ttf *.otf *.ttc)</translation>
    </message>
    <message>
      <source>Forget</source>
      <translation>登録を解除</translation>
    </message>
    <message>
      <source>Forget this sample, and keep the text</source>
      <translation>この見本を忘れます。文章はそのままです</translation>
    </message>
    <message>
      <source>Free Japanese fonts, each credited in resources/README.md</source>
      <translation>フリーの日本語フォント（一覧は resources/README.md）</translation>
    </message>
    <message>
      <source>From now on this glyph is read as {char}.</source>
      <translation>今後、この字形は「{char}」と読みます。</translation>
    </message>
    <message>
      <source>Full stop</source>
      <translation>句点</translation>
    </message>
    <message>
      <source>Glyph</source>
      <translation>字形</translation>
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
      <source>Gothic</source>
      <translation>ゴシック体</translation>
    </message>
    <message>
      <source>Heading</source>
      <translation>見出し</translation>
    </message>
    <message>
      <source>Hier.</source>
      <translation>階層</translation>
    </message>
    <message>
      <source>Hierarchical matching</source>
      <translation>階層的パターン整合</translation>
    </message>
    <message>
      <source>Highest frequency, in cycles per frame</source>
      <translation>上限周波数（枠あたりの周期数）</translation>
    </message>
    <message>
      <source>Horizontal</source>
      <translation>横書き</translation>
    </message>
    <message>
      <source>How many terms redraw the ink. Recognition uses those up to 6.</source>
      <translation>筆跡の再現に使う項の数です。認識には 6 次までを使います。</translation>
    </message>
    <message>
      <source>How strokes are recognised</source>
      <translation>筆跡を認識する手法です</translation>
    </message>
    <message>
      <source>How to proofread</source>
      <translation>校正のしかた</translation>
    </message>
    <message>
      <source>How to write</source>
      <translation>書き方</translation>
    </message>
    <message>
      <source>Images and PDFs</source>
      <translation>画像と PDF</translation>
    </message>
    <message>
      <source>Imported {name}</source>
      <translation>{name} を読み込みました</translation>
    </message>
    <message>
      <source>Import…</source>
      <translation>読み込む…</translation>
    </message>
    <message>
      <source>In a good match each pixel has a partner close by.</source>
      <translation>良い一致では、どの画素も近くに対応点があります。</translation>
    </message>
    <message>
      <source>In a good match the two curves lie on each other.</source>
      <translation>良い一致では、二つの曲線が重なります。</translation>
    </message>
    <message>
      <source>Include ruby when exporting</source>
      <translation>書き出しにルビを含める</translation>
    </message>
    <message>
      <source>Ink</source>
      <translation>筆跡</translation>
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
      <source>Its fit to this document's surely read glyphs</source>
      <translation>この文書で確実に読めた字形との一致</translation>
    </message>
    <message>
      <source>Its size, and its place in the line</source>
      <translation>大きさと、行の中での位置</translation>
    </message>
    <message>
      <source>JSON</source>
      <translation>JSON</translation>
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
      <source>Join, cut</source>
      <translation>つなぐ・分ける</translation>
    </message>
    <message>
      <source>Jōyō kanji</source>
      <translation>常用漢字</translation>
    </message>
    <message>
      <source>Jōyō, secondary school</source>
      <translation>常用漢字（中学以降）</translation>
    </message>
    <message>
      <source>Kana</source>
      <translation>かな</translation>
    </message>
    <message>
      <source>Kana or rōmaji</source>
      <translation>かな・ローマ字</translation>
    </message>
    <message>
      <source>Kanji</source>
      <translation>漢字</translation>
    </message>
    <message>
      <source>Kind of spectrum</source>
      <translation>スペクトルの種類</translation>
    </message>
    <message>
      <source>Kun</source>
      <translation>訓</translation>
    </message>
    <message>
      <source>Lang.</source>
      <translation>言語</translation>
    </message>
    <message>
      <source>Latin letters</source>
      <translation>英字</translation>
    </message>
    <message>
      <source>Layout</source>
      <translation>レイアウト</translation>
    </message>
    <message>
      <source>Learn from my corrections</source>
      <translation>訂正から学習する</translation>
    </message>
    <message>
      <source>Learnt how you write {char}</source>
      <translation>「{char}」の書き方を覚えました</translation>
    </message>
    <message>
      <source>Learnt {char}</source>
      <translation>「{char}」を覚えました</translation>
    </message>
    <message>
      <source>Less contrast</source>
      <translation>コントラストを下げる</translation>
    </message>
    <message>
      <source>Libraries</source>
      <translation>ライブラリ</translation>
    </message>
    <message>
      <source>Light</source>
      <translation>ライト</translation>
    </message>
    <message>
      <source>Line</source>
      <translation>行</translation>
    </message>
    <message>
      <source>Line width</source>
      <translation>線幅補正</translation>
    </message>
    <message>
      <source>Local cost</source>
      <translation>局所距離</translation>
    </message>
    <message>
      <source>Lowest frequency, in cycles per frame</source>
      <translation>下限周波数（枠あたりの周期数）</translation>
    </message>
    <message>
      <source>Markdown</source>
      <translation>Markdown</translation>
    </message>
    <message>
      <source>Meaning</source>
      <translation>意味</translation>
    </message>
    <message>
      <source>Mend</source>
      <translation>直す</translation>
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
      <source>Method</source>
      <translation>手法</translation>
    </message>
    <message>
      <source>Methods</source>
      <translation>各手法</translation>
    </message>
    <message>
      <source>Minchō</source>
      <translation>明朝体</translation>
    </message>
    <message>
      <source>More contrast</source>
      <translation>コントラストを上げる</translation>
    </message>
    <message>
      <source>My &amp;handwriting…</source>
      <translation>自分の筆跡(&amp;H)…</translation>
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
      <source>My handwriting</source>
      <translation>自分の筆跡</translation>
    </message>
    <message>
      <source>My handwriting…</source>
      <translation>自分の筆跡…</translation>
    </message>
    <message>
      <source>Nearest font</source>
      <translation>近いフォント</translation>
    </message>
    <message>
      <source>New line</source>
      <translation>改行</translation>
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
      <source>No</source>
      <translation>いいえ</translation>
    </message>
    <message>
      <source>No reading was likely enough to be given.</source>
      <translation>十分に確からしい読みがありませんでした。</translation>
    </message>
    <message>
      <source>No text was found on this page. Rotate it, or drag with Shift round what to read.</source>
      <translation>このページに文字は見つかりませんでした。回転するか、Shift を押しながら読む範囲をドラッグしてください。</translation>
    </message>
    <message>
      <source>None</source>
      <translation>なし</translation>
    </message>
    <message>
      <source>Not in the dictionary</source>
      <translation>辞書にありません</translation>
    </message>
    <message>
      <source>Number of terms</source>
      <translation>項の数</translation>
    </message>
    <message>
      <source>Off</source>
      <translation>オフ</translation>
    </message>
    <message>
      <source>Offer only these characters</source>
      <translation>候補に出す文字の種類を絞ります</translation>
    </message>
    <message>
      <source>On</source>
      <translation>音</translation>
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
      <source>Open &amp;ink…</source>
      <translation>筆跡を開く(&amp;I)…</translation>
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
      <source>Open ink</source>
      <translation>筆跡を開く</translation>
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
      <source>Order and direction are standard.</source>
      <translation>筆順も向きも標準どおりです。</translation>
    </message>
    <message>
      <source>Other</source>
      <translation>その他</translation>
    </message>
    <message>
      <source>Other font…</source>
      <translation>ほかのフォント…</translation>
    </message>
    <message>
      <source>Other readings</source>
      <translation>ほかの読み</translation>
    </message>
    <message>
      <source>Out of order: {strokes}</source>
      <translation>筆順が違う：{strokes}画目</translation>
    </message>
    <message>
      <source>P-type Fourier</source>
      <translation>P型フーリエ</translation>
    </message>
    <message>
      <source>PNG images (*.png)</source>
      <translation>PNG 画像 (*.png)</translation>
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
      <source>Pair</source>
      <translation>対判定</translation>
    </message>
    <message>
      <source>Pairwise correlation</source>
      <translation>対判定加重相関法</translation>
    </message>
    <message>
      <source>Panes</source>
      <translation>画面の切り替え</translation>
    </message>
    <message>
      <source>Paste an image</source>
      <translation>画像を貼り付け</translation>
    </message>
    <message>
      <source>Path through the tree</source>
      <translation>決定木の経路</translation>
    </message>
    <message>
      <source>Pause</source>
      <translation>自動確定</translation>
    </message>
    <message>
      <source>Phase</source>
      <translation>位相</translation>
    </message>
    <message>
      <source>Pick</source>
      <translation>選ぶ</translation>
    </message>
    <message>
      <source>Picking a candidate other than the first teaches your handwriting. Undo takes it back.</source>
      <translation>先頭以外の候補を選ぶと、あなたの筆跡を学習します。元に戻すと学習も取り消されます。</translation>
    </message>
    <message>
      <source>Picture</source>
      <translation>図</translation>
    </message>
    <message>
      <source>Place</source>
      <translation>位置</translation>
    </message>
    <message>
      <source>Point at a surface to slide the templates. Drag to turn both.</source>
      <translation>相関面を指すと標準パターンがずれます。ドラッグで両方が回転します。</translation>
    </message>
    <message>
      <source>Power</source>
      <translation>パワー</translation>
    </message>
    <message>
      <source>Preparing the templates…</source>
      <translation>標準パターンを準備しています…</translation>
    </message>
    <message>
      <source>Press 1 to 9 for a candidate, type a character, its reading or its meaning, or draw it (Ctrl+D).</source>
      <translation>1〜9 で候補を選ぶか、文字・読み・英語の意味を入力するか、手書きします（Ctrl+D）。</translation>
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
      <source>Profiles</source>
      <translation>周辺分布</translation>
    </message>
    <message>
      <source>Proj.</source>
      <translation>周辺</translation>
    </message>
    <message>
      <source>Project in four directions, not two</source>
      <translation>縦横に加えて ±45 度にも投影します</translation>
    </message>
    <message>
      <source>Projection spectra</source>
      <translation>周辺分布のスペクトル</translation>
    </message>
    <message>
      <source>Put the reading in the text</source>
      <translation>確定して文章に入れる</translation>
    </message>
    <message>
      <source>Read</source>
      <translation>読む</translation>
    </message>
    <message>
      <source>Read a scanned page</source>
      <translation>スキャンしたページを読み取る</translation>
    </message>
    <message>
      <source>Read and correct scanned pages</source>
      <translation>スキャンしたページを読み取って校正します</translation>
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
      <source>Reader</source>
      <translation>確信度</translation>
    </message>
    <message>
      <source>Reading of your line</source>
      <translation>筆跡の読み</translation>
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
      <source>Rejected: no clear winner.</source>
      <translation>リジェクト：明確な勝者がいません。</translation>
    </message>
    <message>
      <source>Remove the last stroke</source>
      <translation>最後の一画を消す</translation>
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
      <source>Reset the view</source>
      <translation>視点を元に戻す</translation>
    </message>
    <message>
      <source>Resting the pen this long puts the reading in the text</source>
      <translation>この時間ペンを止めると確定します</translation>
    </message>
    <message>
      <source>Rotate left</source>
      <translation>左に回転</translation>
    </message>
    <message>
      <source>Rotate right</source>
      <translation>右に回転</translation>
    </message>
    <message>
      <source>Row border</source>
      <translation>横罫線</translation>
    </message>
    <message>
      <source>Rows sampled, M</source>
      <translation>縦のサンプル数 M</translation>
    </message>
    <message>
      <source>Ruby</source>
      <translation>ルビ</translation>
    </message>
    <message>
      <source>Samples</source>
      <translation>サンプル数</translation>
    </message>
    <message>
      <source>Samples exported: {n}</source>
      <translation>見本を{n}件書き出しました</translation>
    </message>
    <message>
      <source>Samples: {n}</source>
      <translation>見本：{n}件</translation>
    </message>
    <message>
      <source>Save and more</source>
      <translation>保存など</translation>
    </message>
    <message>
      <source>Save as CSV</source>
      <translation>CSV で保存</translation>
    </message>
    <message>
      <source>Save as CSV…</source>
      <translation>CSV で保存…</translation>
    </message>
    <message>
      <source>Save as PNG</source>
      <translation>PNG で保存</translation>
    </message>
    <message>
      <source>Save as PNG…</source>
      <translation>PNG で保存…</translation>
    </message>
    <message>
      <source>Save in&amp;k…</source>
      <translation>筆跡を保存(&amp;K)…</translation>
    </message>
    <message>
      <source>Save ink</source>
      <translation>筆跡を保存</translation>
    </message>
    <message>
      <source>Save text</source>
      <translation>文章を保存</translation>
    </message>
    <message>
      <source>Save the list or chart as PNG…</source>
      <translation>一覧またはグラフを PNG で保存…</translation>
    </message>
    <message>
      <source>Save the surface as CSV…</source>
      <translation>相関面を CSV で保存…</translation>
    </message>
    <message>
      <source>Save the view as PNG…</source>
      <translation>図を PNG で保存…</translation>
    </message>
    <message>
      <source>Saved {name}</source>
      <translation>{name} を保存しました</translation>
    </message>
    <message>
      <source>Scan</source>
      <translation>スキャン画像</translation>
    </message>
    <message>
      <source>School grade {n}</source>
      <translation>小学{n}年</translation>
    </message>
    <message>
      <source>School kanji</source>
      <translation>教育漢字</translation>
    </message>
    <message>
      <source>Scratch out, or use the eraser or the right button. Backspace removes a stroke, Esc all.</source>
      <translation>塗りつぶすか、ペンの消しゴムか右ボタンで消します。Backspace は一画、Esc は全部を消します。</translation>
    </message>
    <message>
      <source>Searchable PDF</source>
      <translation>検索できる PDF</translation>
    </message>
    <message>
      <source>Second candidate</source>
      <translation>二つ目の候補</translation>
    </message>
    <message>
      <source>See and change what kanjidesk has learnt from you</source>
      <translation>学習した筆跡を確認・編集します</translation>
    </message>
    <message>
      <source>Select</source>
      <translation>選択</translation>
    </message>
    <message>
      <source>Select &amp;all</source>
      <translation>すべて選択(&amp;A)</translation>
    </message>
    <message>
      <source>Select a character on the page, or type two to compare.</source>
      <translation>ページの文字を選ぶか、比べる二文字を入力してください。</translation>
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
      <source>Several strokes in one: {strokes}</source>
      <translation>続け書き：{strokes}画目</translation>
    </message>
    <message>
      <source>Shape</source>
      <translation>形</translation>
    </message>
    <message>
      <source>Show the 1974 paper's example</source>
      <translation>1974 年の論文の例を表示</translation>
    </message>
    <message>
      <source>Side by side</source>
      <translation>並べて表示</translation>
    </message>
    <message>
      <source>Side panel</source>
      <translation>サイドパネル</translation>
    </message>
    <message>
      <source>Small or large kana</source>
      <translation>かなの大小を切り替え</translation>
    </message>
    <message>
      <source>Something went wrong inside kanjidesk ({cause}).</source>
      <translation>kanjidesk の内部でエラーが発生しました（{cause}）。</translation>
    </message>
    <message>
      <source>Space</source>
      <translation>空白</translation>
    </message>
    <message>
      <source>Space goes to the next doubtful character, and Enter accepts it.</source>
      <translation>Space キーで次の要確認の文字へ移動し、Enter キーで確定します。</translation>
    </message>
    <message>
      <source>Spectra</source>
      <translation>スペクトル</translation>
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
      <source>Standard strokes not written: {strokes}</source>
      <translation>書かれていない画：手本の{strokes}画目</translation>
    </message>
    <message>
      <source>Start the next character here</source>
      <translation>次の文字はここに書き始めます</translation>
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
      <source>Stretched</source>
      <translation>非線形伸縮</translation>
    </message>
    <message>
      <source>Stroke along two characters under your ink to join them, or up through one to cut it.</source>
      <translation>筆跡の下の二文字を横になぞるとつながり、一文字を縦になぞると分かれます。</translation>
    </message>
    <message>
      <source>Stroke classes</source>
      <translation>画の種類</translation>
    </message>
    <message>
      <source>Stroke count: {subject}?</source>
      <translation>{subject}画？</translation>
    </message>
    <message>
      <source>Stroke matching</source>
      <translation>画の対応付け</translation>
    </message>
    <message>
      <source>Stroke order</source>
      <translation>筆順</translation>
    </message>
    <message>
      <source>Stroke order not known</source>
      <translation>筆順は未収録</translation>
    </message>
    <message>
      <source>Stroke order. Tap to play it again.</source>
      <translation>筆順です。タップするともう一度再生します。</translation>
    </message>
    <message>
      <source>Stroke tree</source>
      <translation>筆画決定木</translation>
    </message>
    <message>
      <source>Stroke {0} below stroke {1}?</source>
      <translation>{0}画目は{1}画目の下？</translation>
    </message>
    <message>
      <source>Stroke {0} right of stroke {1}?</source>
      <translation>{0}画目は{1}画目の右？</translation>
    </message>
    <message>
      <source>Stroke {0} “{subject}”?</source>
      <translation>{0}画目は「{subject}」？</translation>
    </message>
    <message>
      <source>Strokes</source>
      <translation>筆画</translation>
    </message>
    <message>
      <source>Sum</source>
      <translation>合計</translation>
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
      <source>Tap a character for its candidates. Stroke along two to join them, or up through one to cut it.</source>
      <translation>文字をタップすると候補が出ます。二文字を横になぞるとつながり、一文字を縦になぞると分かれます。</translation>
    </message>
    <message>
      <source>Tap a character in the text, then pick another or write it again. Doubtful ones are marked.</source>
      <translation>文章の文字をタップして、別の候補を選ぶか書き直します。不確かな文字には印が付きます。</translation>
    </message>
    <message>
      <source>Tap a character under your ink, then a candidate, or press 1 to 9.</source>
      <translation>筆跡の下の文字をタップし、候補をタップするか 1〜9 を押します。</translation>
    </message>
    <message>
      <source>Tap, or press {n}</source>
      <translation>タップするか {n} を押します</translation>
    </message>
    <message>
      <source>Taught</source>
      <translation>学習</translation>
    </message>
    <message>
      <source>Teach</source>
      <translation>教える</translation>
    </message>
    <message>
      <source>Teach a character</source>
      <translation>文字を教える</translation>
    </message>
    <message>
      <source>Template font</source>
      <translation>標準パターンのフォント</translation>
    </message>
    <message>
      <source>Templates</source>
      <translation>標準パターン</translation>
    </message>
    <message>
      <source>Terms |k| ≤ {n}</source>
      <translation>項 |k| ≤ {n}</translation>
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
      <source>The Layout button lets you draw, mark and reorder blocks, and mend lines and tables.</source>
      <translation>「レイアウト」ボタンを押すと、ブロックの作成、種類や読み順の変更、行や表の修正ができます。</translation>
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
      <source>The glyph network, from the ink alone</source>
      <translation>字形ネットワーク（インクだけから）</translation>
    </message>
    <message>
      <source>The ink is still being read. Try again in a moment.</source>
      <translation>筆跡をまだ読み取っています。少し待ってからやり直してください。</translation>
    </message>
    <message>
      <source>The ink redrawn from its P-type terms</source>
      <translation>P型記述子から再現した筆跡</translation>
    </message>
    <message>
      <source>The language, from the text around it</source>
      <translation>言語（前後の文から）</translation>
    </message>
    <message>
      <source>The line model, asked where there was doubt</source>
      <translation>行モデル（疑わしい箇所だけ）</translation>
    </message>
    <message>
      <source>The line will go into the text when it has been read</source>
      <translation>読み取りが終わると、この行を文章に入れます</translation>
    </message>
    <message>
      <source>The outline is the pass band. Maps span ±{n} cycles per frame.</source>
      <translation>囲みは通過帯域。図の範囲は枠あたり ±{n} 周期。</translation>
    </message>
    <message>
      <source>The page is proofread</source>
      <translation>このページは校正済み</translation>
    </message>
    <message>
      <source>The pen's methods, from the strokes alone</source>
      <translation>ペンの各手法（筆画だけから）</translation>
    </message>
    <message>
      <source>The readings, meanings and stroke order of a character appear here.</source>
      <translation>文字の読み・意味・筆順がここに表示されます。</translation>
    </message>
    <message>
      <source>The terms added up: the natural logarithm of the confidence</source>
      <translation>各項の合計（確信度の自然対数）</translation>
    </message>
    <message>
      <source>There is no image or file on the clipboard.</source>
      <translation>クリップボードに画像もファイルもありません。</translation>
    </message>
    <message>
      <source>This character is not in the tree.</source>
      <translation>この文字は決定木にありません。</translation>
    </message>
    <message>
      <source>This character was typed, or is the file's own text, so it has no glyph.</source>
      <translation>この文字はキー入力かファイル内のテキストなので、字形がありません。</translation>
    </message>
    <message>
      <source>Training</source>
      <translation>学習データ</translation>
    </message>
    <message>
      <source>Try the sample page</source>
      <translation>サンプルを試す</translation>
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
      <source>Type a second character to compare with.</source>
      <translation>比べる相手の文字を入力してください。</translation>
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
      <source>Undo delete</source>
      <translation>削除を取り消す</translation>
    </message>
    <message>
      <source>Undo stroke</source>
      <translation>一画戻す</translation>
    </message>
    <message>
      <source>Used in names</source>
      <translation>人名用漢字</translation>
    </message>
    <message>
      <source>Vertical</source>
      <translation>縦書き</translation>
    </message>
    <message>
      <source>What decided for {char} was not kept.</source>
      <translation>{char} と判定した根拠は残っていません。</translation>
    </message>
    <message>
      <source>What decided in the line</source>
      <translation>行の中での判定</translation>
    </message>
    <message>
      <source>What is matched</source>
      <translation>照合するもの</translation>
    </message>
    <message>
      <source>When you pick a candidate other than the first, your ink is kept here as a sample.</source>
      <translation>先頭以外の候補を選ぶと、その筆跡が見本としてここに保存されます。</translation>
    </message>
    <message>
      <source>Where two differ</source>
      <translation>二つの違い</translation>
    </message>
    <message>
      <source>Which character? 髙 or U+9AD9</source>
      <translation>どの文字？（例：髙、U+9AD9）</translation>
    </message>
    <message>
      <source>Why it matched</source>
      <translation>一致した理由</translation>
    </message>
    <message>
      <source>Word</source>
      <translation>Word</translation>
    </message>
    <message>
      <source>Word statistics</source>
      <translation>単語の統計</translation>
    </message>
    <message>
      <source>Words</source>
      <translation>単語</translation>
    </message>
    <message>
      <source>Write</source>
      <translation>書く</translation>
    </message>
    <message>
      <source>Write a character here</source>
      <translation>ここに文字を書きます</translation>
    </message>
    <message>
      <source>Write a character, a word or a sentence here</source>
      <translation>ここに文字や単語、文を書きます</translation>
    </message>
    <message>
      <source>Write a character, or tap one in your text, to see why it matched.</source>
      <translation>文字を書くか文章の文字をタップすると、判定の理由が表示されます。</translation>
    </message>
    <message>
      <source>Write freely in one wide area, or one character to a box</source>
      <translation>広い欄に続けて書くか、枠に一文字ずつ書くかを選びます</translation>
    </message>
    <message>
      <source>Write kanji with a pen, read scanned pages, and see why a character matched. MIT licence.</source>
      <translation>ペンで漢字を書き、スキャンしたページを読み取り、その文字と判定した理由を確かめられます。MIT ライセンス。</translation>
    </message>
    <message>
      <source>Write to replace it</source>
      <translation>書き直すと置き換わります</translation>
    </message>
    <message>
      <source>Write with a pen, a finger or the mouse</source>
      <translation>ペン・指・マウスで書きます</translation>
    </message>
    <message>
      <source>Writing area</source>
      <translation>書き込み欄</translation>
    </message>
    <message>
      <source>Writing box</source>
      <translation>記入枠</translation>
    </message>
    <message>
      <source>Writing box {n}</source>
      <translation>記入枠 {n}</translation>
    </message>
    <message>
      <source>Yes</source>
      <translation>はい</translation>
    </message>
    <message>
      <source>You</source>
      <translation>修正</translation>
    </message>
    <message>
      <source>You chose {char}. Before that, {rival} led.</source>
      <translation>{char} を選びました。その前は {rival} が首位でした。</translation>
    </message>
    <message>
      <source>You settled on {char}.</source>
      <translation>{char} に確定しました。</translation>
    </message>
    <message>
      <source>Your correction, which settles it</source>
      <translation>あなたの修正（これで確定します）</translation>
    </message>
    <message>
      <source>Your corrections are saved as you go, and Ctrl+Z takes any of them back.</source>
      <translation>訂正は自動的に保存され、Ctrl+Z で元に戻せます。</translation>
    </message>
    <message>
      <source>Your corrections are still here and can be exported. Saving is tried at each change.</source>
      <translation>訂正は失われておらず、書き出せます。変更のたびに保存を再試行します。</translation>
    </message>
    <message>
      <source>Your latest work could not be saved. Close anyway and lose it?</source>
      <translation>最新の作業内容を保存できませんでした。破棄して閉じますか？</translation>
    </message>
    <message>
      <source>Your own glyphs and earlier corrections</source>
      <translation>登録した外字と、これまでの修正</translation>
    </message>
    <message>
      <source>Your strokes</source>
      <translation>あなたの筆跡</translation>
    </message>
    <message>
      <source>Your text</source>
      <translation>文章</translation>
    </message>
    <message>
      <source>Your text appears here. Tap a character to mend it.</source>
      <translation>ここに文章が入ります。文字をタップすると直せます。</translation>
    </message>
    <message>
      <source>Your text is saved as you go.</source>
      <translation>文章は自動的に保存されます。</translation>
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
      <source>across and back</source>
      <translation>横から払い</translation>
    </message>
    <message>
      <source>across and down</source>
      <translation>横から縦</translation>
    </message>
    <message>
      <source>add</source>
      <translation>追加</translation>
    </message>
    <message>
      <source>adverb</source>
      <translation>副詞形</translation>
    </message>
    <message>
      <source>capital</source>
      <translation>大文字</translation>
    </message>
    <message>
      <source>causative</source>
      <translation>使役</translation>
    </message>
    <message>
      <source>closest pairs</source>
      <translation>親近ペア</translation>
    </message>
    <message>
      <source>columns</source>
      <translation>縦方向</translation>
    </message>
    <message>
      <source>completion</source>
      <translation>完了</translation>
    </message>
    <message>
      <source>conditional</source>
      <translation>仮定</translation>
    </message>
    <message>
      <source>continuing</source>
      <translation>継続</translation>
    </message>
    <message>
      <source>difference</source>
      <translation>差</translation>
    </message>
    <message>
      <source>digit</source>
      <translation>数字</translation>
    </message>
    <message>
      <source>dot</source>
      <translation>点</translation>
    </message>
    <message>
      <source>down and across</source>
      <translation>縦から横</translation>
    </message>
    <message>
      <source>excess</source>
      <translation>過度</translation>
    </message>
    <message>
      <source>failed</source>
      <translation>失敗</translation>
    </message>
    <message>
      <source>glyph</source>
      <translation>入力</translation>
    </message>
    <message>
      <source>glyph in band</source>
      <translation>帯域内の入力</translation>
    </message>
    <message>
      <source>glyph's spectrum</source>
      <translation>入力のスペクトル</translation>
    </message>
    <message>
      <source>hOCR</source>
      <translation>hOCR</translation>
    </message>
    <message>
      <source>hiragana</source>
      <translation>ひらがな</translation>
    </message>
    <message>
      <source>hooked vertical</source>
      <translation>縦はね</translation>
    </message>
    <message>
      <source>horizontal</source>
      <translation>横画</translation>
    </message>
    <message>
      <source>imperative</source>
      <translation>命令</translation>
    </message>
    <message>
      <source>in advance</source>
      <translation>準備</translation>
    </message>
    <message>
      <source>its size and place</source>
      <translation>大きさと位置</translation>
    </message>
    <message>
      <source>its spectrum</source>
      <translation>スペクトル</translation>
    </message>
    <message>
      <source>k = {k} down, l = {l} right</source>
      <translation>下へ k = {k}、右へ l = {l}</translation>
    </message>
    <message>
      <source>kanjidesk crashed the last time it ran. Your work was saved as you went. Details: {path}</source>
      <translation>前回、kanjidesk は異常終了しました。それまでの作業は保存されています。詳細: {path}</translation>
    </message>
    <message>
      <source>katakana</source>
      <translation>カタカナ</translation>
    </message>
    <message>
      <source>left sweep</source>
      <translation>左払い</translation>
    </message>
    <message>
      <source>listing</source>
      <translation>並列</translation>
    </message>
    <message>
      <source>lower case</source>
      <translation>小文字</translation>
    </message>
    <message>
      <source>negative</source>
      <translation>否定</translation>
    </message>
    <message>
      <source>no text</source>
      <translation>読めず</translation>
    </message>
    <message>
      <source>noun</source>
      <translation>名詞形</translation>
    </message>
    <message>
      <source>only in {char}</source>
      <translation>{char} だけ</translation>
    </message>
    <message>
      <source>p. {n}</source>
      <translation>{n} ページ</translation>
    </message>
    <message>
      <source>passive</source>
      <translation>受身</translation>
    </message>
    <message>
      <source>passive or potential</source>
      <translation>受身・可能</translation>
    </message>
    <message>
      <source>past</source>
      <translation>過去</translation>
    </message>
    <message>
      <source>polite</source>
      <translation>丁寧</translation>
    </message>
    <message>
      <source>potential</source>
      <translation>可能</translation>
    </message>
    <message>
      <source>request</source>
      <translation>依頼</translation>
    </message>
    <message>
      <source>right sweep</source>
      <translation>右払い</translation>
    </message>
    <message>
      <source>rise</source>
      <translation>はね上げ</translation>
    </message>
    <message>
      <source>rows</source>
      <translation>横方向</translation>
    </message>
    <message>
      <source>seeming</source>
      <translation>様態</translation>
    </message>
    <message>
      <source>small kana</source>
      <translation>小書き</translation>
    </message>
    <message>
      <source>stem</source>
      <translation>連用形</translation>
    </message>
    <message>
      <source>te form</source>
      <translation>て形</translation>
    </message>
    <message>
      <source>template</source>
      <translation>標準</translation>
    </message>
    <message>
      <source>template in band</source>
      <translation>帯域内の標準</translation>
    </message>
    <message>
      <source>template to glyph</source>
      <translation>標準から入力へ</translation>
    </message>
    <message>
      <source>template's spectrum</source>
      <translation>標準のスペクトル</translation>
    </message>
    <message>
      <source>template: this document ×{n}</source>
      <translation>標準：この文書 ×{n}</translation>
    </message>
    <message>
      <source>template: {font}</source>
      <translation>標準：{font}</translation>
    </message>
    <message>
      <source>the cut</source>
      <translation>切り出し</translation>
    </message>
    <message>
      <source>the glyph network</source>
      <translation>字形ネットワーク</translation>
    </message>
    <message>
      <source>the language</source>
      <translation>言語</translation>
    </message>
    <message>
      <source>the line model</source>
      <translation>行モデル</translation>
    </message>
    <message>
      <source>the shape</source>
      <translation>形</translation>
    </message>
    <message>
      <source>this document's type</source>
      <translation>この文書の字形</translation>
    </message>
    <message>
      <source>variance in the font</source>
      <translation>正規化分散</translation>
    </message>
    <message>
      <source>vertical</source>
      <translation>縦画</translation>
    </message>
    <message>
      <source>volitional</source>
      <translation>意志</translation>
    </message>
    <message>
      <source>weights</source>
      <translation>重み</translation>
    </message>
    <message>
      <source>what you taught</source>
      <translation>学習した内容</translation>
    </message>
    <message>
      <source>while</source>
      <translation>同時</translation>
    </message>
    <message>
      <source>winding</source>
      <translation>曲がり</translation>
    </message>
    <message>
      <source>wish</source>
      <translation>希望</translation>
    </message>
    <message>
      <source>your correction</source>
      <translation>あなたの修正</translation>
    </message>
    <message>
      <source>{against} preferred {rival}, but {source} decided for {char} ({confidence}).</source>
      <translation>{against}は {rival} を推しましたが、{source}が {char}（{confidence}）に決めました。</translation>
    </message>
    <message>
      <source>{char} ({confidence}) beat {rival}, chiefly through {source}.</source>
      <translation>{char}（{confidence}）が、主に{source}によって {rival} に勝ちました。</translation>
    </message>
    <message>
      <source>{char} ({confidence}) had no rival.</source>
      <translation>{char}（{confidence}）に対抗する候補はありませんでした。</translation>
    </message>
    <message>
      <source>{char} ({confidence}) is hardly ahead of {rival}.</source>
      <translation>{char}（{confidence}）と {rival} の差はわずかです。</translation>
    </message>
    <message>
      <source>{char} against {rival}</source>
      <translation>{char} 対 {rival}</translation>
    </message>
    <message>
      <source>{char} beats every other candidate.</source>
      <translation>{char} がほかのすべての候補に勝ちました。</translation>
    </message>
    <message>
      <source>{char} is out</source>
      <translation>{char} は脱落</translation>
    </message>
    <message>
      <source>{char} stays</source>
      <translation>{char} は通過</translation>
    </message>
    <message>
      <source>{char}: peak Φ = {value}</source>
      <translation>{char}：最大 Φ = {value}</translation>
    </message>
    <message>
      <source>{char}: similarity {value}</source>
      <translation>{char}：類似度 {value}</translation>
    </message>
    <message>
      <source>{font} has no glyph for {char}.</source>
      <translation>{font} には {char} の字形がありません。</translation>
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
      <source>{n} of {total} methods prefer {char}.</source>
      <translation>{total} 手法のうち {n} つが {char} を推しています。</translation>
    </message>
    <message>
      <source>{n} of {total} read</source>
      <translation>{n} / {total} 読み取り済み</translation>
    </message>
    <message>
      <source>{n} of {total} template pixels have a partner, in their colour.</source>
      <translation>標準の {total} 画素のうち {n} 画素に、同じ色の対応点があります。</translation>
    </message>
    <message>
      <source>{n} s</source>
      <translation>{n}秒</translation>
    </message>
    <message>
      <source>{n} strokes</source>
      <translation>{n}画</translation>
    </message>
    <message>
      <source>{n}×{n}, {bits} bits</source>
      <translation>{n}×{n}、{bits} ビット</translation>
    </message>
    <message>
      <source>{path}: no page could be read, so nothing was written.</source>
      <translation>{path}: 読み取れたページがないため、書き出しませんでした。</translation>
    </message>
    <message>
      <source>{path}: pages that could not be read were left out: {n}</source>
      <translation>{path}: 読み取れなかった {n} ページを省きました</translation>
    </message>
    <message>
      <source>{path}: this draft is damaged or from a newer kanjidesk; it is kept as {name}</source>
      <translation>{path}: 下書きが壊れているか、新しい kanjidesk のものです。{name} として残しました</translation>
    </message>
    <message>
      <source>{rival} would lead, but only a clear fit changes a reading, so {char} ({confidence}) stays.</source>
      <translation>{rival} が上回りますが、明確に一致しないかぎり読みは変えないため、{char}（{confidence}）のままです。</translation>
    </message>
    <message>
      <source>— glyph, lines {width:.1f} meshes wide</source>
      <translation>— 入力（線幅 {width:.1f} メッシュ）</translation>
    </message>
    <message>
      <source>— template, {width:.1f}</source>
      <translation>— 標準（{width:.1f}）</translation>
    </message>
  </context>
  <context>
    <name>errors</name>
    <message>
      <source>(strokes ...) is missing</source>
      <translation>(strokes ...) がありません</translation>
    </message>
    <message>
      <source>Borders belong to a table. First mark the block as one.</source>
      <translation>罫線を引けるのは表だけです。先にブロックの種類を「表」にしてください。</translation>
    </message>
    <message>
      <source>HEIC needs the "heic" extra</source>
      <translation>HEIC を開くには追加機能「heic」が必要です</translation>
    </message>
    <message>
      <source>No text was found there.</source>
      <translation>その範囲に文字は見つかりませんでした。</translation>
    </message>
    <message>
      <source>Nothing doubtful is left in the pages that are read.</source>
      <translation>読み取り済みのページに、要確認の文字はもうありません。</translation>
    </message>
    <message>
      <source>Only characters of one line can be merged.</source>
      <translation>結合できるのは同じ行の文字だけです。</translation>
    </message>
    <message>
      <source>There is no line after this one to join it to.</source>
      <translation>この行の後ろには、つなげる行がありません。</translation>
    </message>
    <message>
      <source>This box is too narrow to split.</source>
      <translation>この枠は狭すぎて分割できません。</translation>
    </message>
    <message>
      <source>This character begins a line already.</source>
      <translation>この文字はすでに行頭にあります。</translation>
    </message>
    <message>
      <source>To part a cell, add a row or column border.</source>
      <translation>セルを分けるには、横罫線か縦罫線を追加してください。</translation>
    </message>
    <message>
      <source>XML that begins with &lt;{a}&gt; is not ink</source>
      <translation>&lt;{a}&gt; で始まる XML は筆跡データではありません</translation>
    </message>
    <message>
      <source>Zinnia ink begins with (character</source>
      <translation>Zinnia の筆跡データは (character で始まります</translation>
    </message>
    <message>
      <source>a bracket is closed that was never opened</source>
      <translation>対応する開き括弧のない閉じ括弧があります</translation>
    </message>
    <message>
      <source>a bracket is never closed</source>
      <translation>閉じていない括弧があります</translation>
    </message>
    <message>
      <source>a canvasTransform has a product inside a product, which is not supported</source>
      <translation>canvasTransform の積の中に積があります。この形には対応していません</translation>
    </message>
    <message>
      <source>a canvasTransform lacks a row for X or Y</source>
      <translation>canvasTransform に X または Y の行がありません</translation>
    </message>
    <message>
      <source>a label must be followed by a colon and the number of strokes</source>
      <translation>ラベルの後にはコロンと画数が必要です</translation>
    </message>
    <message>
      <source>a lesson needs a label of one character, {a}</source>
      <translation>学習には 1 文字のラベルが必要です（{a}）</translation>
    </message>
    <message>
      <source>a lesson needs strokes, and the ink for {a} has none</source>
      <translation>学習には筆画が必要ですが、{a} の筆跡にはありません</translation>
    </message>
    <message>
      <source>a number has too many digits</source>
      <translation>数値の桁が多すぎます</translation>
    </message>
    <message>
      <source>a page that is too damaged to copy was replaced by a picture of it</source>
      <translation>破損していて複製できないページは、画像に置き換えました</translation>
    </message>
    <message>
      <source>a point must be (x y)</source>
      <translation>点は (x y) の形で指定してください</translation>
    </message>
    <message>
      <source>a point of a trace lacks its X or Y</source>
      <translation>trace の点に X または Y がありません</translation>
    </message>
    <message>
      <source>a stroke must be a count followed by that many (x y) points</source>
      <translation>筆画には、点の数と、その数だけの (x y) が必要です</translation>
    </message>
    <message>
      <source>a trace has the point {a}, which is not numbers</source>
      <translation>trace の点 {a} が数値ではありません</translation>
    </message>
    <message>
      <source>a traceView's from and to must be whole numbers with colons between, such as 2:15</source>
      <translation>traceView の from と to は、2:15 のようにコロンで区切った整数にしてください</translation>
    </message>
    <message>
      <source>another program is keeping it locked</source>
      <translation>ほかのプログラムがロックしています</translation>
    </message>
    <message>
      <source>cannot be written</source>
      <translation>書き込めません</translation>
    </message>
    <message>
      <source>character {a}</source>
      <translation>{a} 文字目</translation>
    </message>
    <message>
      <source>could not be read</source>
      <translation>読み込めませんでした</translation>
    </message>
    <message>
      <source>could not be read or moved</source>
      <translation>読み込みも移動もできませんでした</translation>
    </message>
    <message>
      <source>could not be saved</source>
      <translation>保存できませんでした</translation>
    </message>
    <message>
      <source>damaged or truncated XML ({a})</source>
      <translation>XML が壊れているか、途中で切れています（{a}）</translation>
    </message>
    <message>
      <source>expected Ink, such as Ink([[(0, 0), (9, 0)]]), not {a}</source>
      <translation>{a} ではなく、Ink([[(0, 0), (9, 0)]]) のような Ink が必要です</translation>
    </message>
    <message>
      <source>file exists</source>
      <translation>同じ名前のファイルがあります</translation>
    </message>
    <message>
      <source>file name too long</source>
      <translation>ファイル名が長すぎます</translation>
    </message>
    <message>
      <source>form fields that had the same name in several files were renamed</source>
      <translation>複数のファイルで名前が重なっていたフォーム欄は、名前を変えました</translation>
    </message>
    <message>
      <source>ink must be an object like {{"strokes"</source>
      <translation>筆跡は次のようなオブジェクトにしてください {{"strokes"</translation>
    </message>
    <message>
      <source>input/output error</source>
      <translation>入出力エラーが発生しました</translation>
    </message>
    <message>
      <source>install kanjidesk again as ".[heic]"</source>
      <translation>".[heic]" を指定して kanjidesk を再インストールしてください</translation>
    </message>
    <message>
      <source>is a directory</source>
      <translation>これはフォルダーです</translation>
    </message>
    <message>
      <source>it cannot be opened; check the folder's permissions</source>
      <translation>開けません。フォルダーのアクセス権を確認してください</translation>
    </message>
    <message>
      <source>it is not valid {a}</source>
      <translation>正しい {a} ではありません</translation>
    </message>
    <message>
      <source>it is read-only</source>
      <translation>読み取り専用です</translation>
    </message>
    <message>
      <source>its folder cannot be made</source>
      <translation>保存先のフォルダーを作れません</translation>
    </message>
    <message>
      <source>line {a}</source>
      <translation>{a} 行目</translation>
    </message>
    <message>
      <source>line {a}, column {b}</source>
      <translation>{a} 行目 {b} 桁目</translation>
    </message>
    <message>
      <source>links and bookmarks to pages that are left out were removed</source>
      <translation>省いたページへのリンクとしおりは削除しました</translation>
    </message>
    <message>
      <source>nested more deeply than the limit of {a} levels</source>
      <translation>入れ子が上限の {a} 段を超えています</translation>
    </message>
    <message>
      <source>no space left on device</source>
      <translation>ディスクに空きがありません</translation>
    </message>
    <message>
      <source>no such file or directory</source>
      <translation>ファイルまたはフォルダーが見つかりません</translation>
    </message>
    <message>
      <source>no table was found, so the one sheet holds the text</source>
      <translation>表が見つからなかったため、本文を 1 枚のシートに入れました</translation>
    </message>
    <message>
      <source>not JSON, InkML, Tomoe, Tegaki or Zinnia ink</source>
      <translation>JSON、InkML、Tomoe、Tegaki、Zinnia のどの筆跡データでもありません</translation>
    </message>
    <message>
      <source>not a PDF, PNG, JPEG, TIFF, BMP, WebP, JPEG 2000 or HEIC</source>
      <translation>PDF、PNG、JPEG、TIFF、BMP、WebP、JPEG 2000、HEIC のどれでもありません</translation>
    </message>
    <message>
      <source>not a directory</source>
      <translation>フォルダーではありません</translation>
    </message>
    <message>
      <source>not text in UTF-8, UTF-16, Shift_JIS or EUC-JP</source>
      <translation>UTF-8、UTF-16、Shift_JIS、EUC-JP のどのテキストでもありません</translation>
    </message>
    <message>
      <source>not written, as there are no pages</source>
      <translation>ページがないため、書き出しませんでした</translation>
    </message>
    <message>
      <source>of several PDFs, only the first gives its title, author and viewer settings</source>
      <translation>複数の PDF のうち、タイトル・作成者・表示設定を引き継ぐのは最初のものだけです</translation>
    </message>
    <message>
      <source>one character may have at most {a} strokes</source>
      <translation>一文字は {a} 画までです</translation>
    </message>
    <message>
      <source>one sample may have at most {a} strokes and {b} points</source>
      <translation>一つの筆跡は {a} 画、{b} 点までです</translation>
    </message>
    <message>
      <source>only an affine canvasTransform is supported; save the ink in its canvas's coordinates</source>
      <translation>対応している canvasTransform はアフィン変換だけです。キャンバスの座標で筆跡を保存してください</translation>
    </message>
    <message>
      <source>only the tables are in it, not the text around them</source>
      <translation>書き出したのは表だけで、本文は含まれません</translation>
    </message>
    <message>
      <source>operation not permitted</source>
      <translation>この操作は許可されていません</translation>
    </message>
    <message>
      <source>page {a}</source>
      <translation>{a} ページ</translation>
    </message>
    <message>
      <source>past the limit of {a} points to a file; split it</source>
      <translation>1 ファイルの上限 {a} 点を超えています。ファイルを分けてください</translation>
    </message>
    <message>
      <source>past the limit of {a} strokes and {b} points to a sample</source>
      <translation>一つの筆跡の上限（{a} 画、{b} 点）を超えています</translation>
    </message>
    <message>
      <source>past the limit of {a} strokes to an InkML file</source>
      <translation>InkML ファイルの上限 {a} 画を超えています</translation>
    </message>
    <message>
      <source>past the limit of {a} strokes to an InkML file; split it</source>
      <translation>InkML ファイルの上限 {a} 画を超えています。ファイルを分けてください</translation>
    </message>
    <message>
      <source>permission denied</source>
      <translation>アクセス権がありません</translation>
    </message>
    <message>
      <source>read-only file system</source>
      <translation>読み取り専用のディスクです</translation>
    </message>
    <message>
      <source>sample {a}</source>
      <translation>{a} 件目</translation>
    </message>
    <message>
      <source>scripts, article threads and XFA forms are kept only when all of one PDF is exported</source>
      <translation>スクリプト、アーティクル、XFA フォームが残るのは、一つの PDF 全体を書き出すときだけです</translation>
    </message>
    <message>
      <source>some viewers may still find text that was replaced, as its font is not in the file</source>
      <translation>フォントが埋め込まれていないため、ビューアーによっては置き換える前の文字も検索されます</translation>
    </message>
    <message>
      <source>stroke {a} has a value that is not a finite number</source>
      <translation>{a} 画目に、有限の数でない値があります</translation>
    </message>
    <message>
      <source>stroke {a} must be a list of points, each [x, y] or [x, y, time, pressure]</source>
      <translation>{a} 画目は、[x, y] か [x, y, 時刻, 筆圧] の点のリストにしてください</translation>
    </message>
    <message>
      <source>strokes must be a list of strokes, each a list of [x, y] points</source>
      <translation>strokes は筆画のリストに、各筆画は [x, y] の点のリストにしてください</translation>
    </message>
    <message>
      <source>the XML declares entities, which are not expanded</source>
      <translation>この XML は実体を宣言していますが、実体は展開しません</translation>
    </message>
    <message>
      <source>the bookmarks are damaged, and are not kept</source>
      <translation>しおりが壊れているため、引き継がれません</translation>
    </message>
    <message>
      <source>the box must be [width, height], both above zero</source>
      <translation>box は [幅, 高さ] の形で、どちらも正の数にしてください</translation>
    </message>
    <message>
      <source>the disk is full</source>
      <translation>ディスクに空きがありません</translation>
    </message>
    <message>
      <source>the disk is full or failing</source>
      <translation>ディスクに空きがないか、故障しています</translation>
    </message>
    <message>
      <source>the file has changed since it was opened; open it again</source>
      <translation>開いた後にファイルが変更されました。開き直してください</translation>
    </message>
    <message>
      <source>the file holds no ink</source>
      <translation>ファイルに筆跡がありません</translation>
    </message>
    <message>
      <source>the file holds no strokes</source>
      <translation>ファイルに筆画がありません</translation>
    </message>
    <message>
      <source>the file is empty</source>
      <translation>ファイルが空です</translation>
    </message>
    <message>
      <source>the file is past the limit of {a} MB for ink</source>
      <translation>筆跡ファイルの上限 {a} MB を超えています</translation>
    </message>
    <message>
      <source>the file is truncated</source>
      <translation>ファイルが途中で切れています</translation>
    </message>
    <message>
      <source>the file is truncated or damaged</source>
      <translation>ファイルが途中で切れているか、壊れています</translation>
    </message>
    <message>
      <source>the image is past the limit of {a} pixels to a page</source>
      <translation>画像が 1 ページの上限 {a} 画素を超えています</translation>
    </message>
    <message>
      <source>the label must be text</source>
      <translation>ラベルは文字列にしてください</translation>
    </message>
    <message>
      <source>the original's digital signature does not hold for this copy</source>
      <translation>元の電子署名は、この複製では無効です</translation>
    </message>
    <message>
      <source>the original's encryption and restrictions are not kept</source>
      <translation>元の暗号化と操作の制限は引き継がれません</translation>
    </message>
    <message>
      <source>the page is past the limit of {a} points to a side</source>
      <translation>ページの一辺が上限の {a} ポイントを超えています</translation>
    </message>
    <message>
      <source>the reading process ended unexpectedly</source>
      <translation>読み取りの処理が異常終了しました</translation>
    </message>
    <message>
      <source>the tags that guide screen readers are not kept</source>
      <translation>読み上げ用のタグは引き継がれません</translation>
    </message>
    <message>
      <source>the trace format has no X and Y channels</source>
      <translation>traceFormat に X と Y のチャンネルがありません</translation>
    </message>
    <message>
      <source>there are no images or PDFs in this folder</source>
      <translation>このフォルダーには画像も PDF もありません</translation>
    </message>
    <message>
      <source>there is no page {a}</source>
      <translation>{a} ページはありません</translation>
    </message>
    <message>
      <source>there is no page {a}; the last is {b}</source>
      <translation>{a} ページはありません。最後は {b} ページです</translation>
    </message>
    <message>
      <source>there is not enough memory to read it</source>
      <translation>メモリーが足りないため読み込めません</translation>
    </message>
    <message>
      <source>this PDF is damaged or truncated</source>
      <translation>この PDF は壊れているか、途中で切れています</translation>
    </message>
    <message>
      <source>this PDF is encrypted by a scheme that cannot be opened</source>
      <translation>この PDF は、対応していない方式で暗号化されています</translation>
    </message>
    <message>
      <source>this PDF is encrypted; save a copy without its password</source>
      <translation>この PDF は暗号化されています。パスワードなしで保存し直してください</translation>
    </message>
    <message>
      <source>this character lacks strokes</source>
      <translation>この文字の筆画が足りません</translation>
    </message>
    <message>
      <source>this font has no Japanese glyphs</source>
      <translation>このフォントには日本語の字形がありません</translation>
    </message>
    <message>
      <source>this font is missing or damaged; install kanjidesk again</source>
      <translation>このフォントがないか、壊れています。kanjidesk を再インストールしてください</translation>
    </message>
    <message>
      <source>this is a folder or a pipe, not an image file or a PDF</source>
      <translation>これはフォルダーかパイプで、画像ファイルでも PDF でもありません</translation>
    </message>
    <message>
      <source>this is a folder, not an ink file</source>
      <translation>これはフォルダーで、筆跡ファイルではありません</translation>
    </message>
    <message>
      <source>this is a page ({a}), not ink; use kanjidesk read</source>
      <translation>これは筆跡ではなくページ（{a}）です。「読む」画面で開いてください</translation>
    </message>
    <message>
      <source>this is an input, and is not written over; choose another name</source>
      <translation>読み取り元のファイルには上書きしません。別の名前を付けてください</translation>
    </message>
    <message>
      <source>this is another program's database; move it away</source>
      <translation>ほかのプログラムのデータベースです。別の場所へ移してください</translation>
    </message>
    <message>
      <source>this is not a TrueType or OpenType font</source>
      <translation>TrueType フォントでも OpenType フォントでもありません</translation>
    </message>
    <message>
      <source>this model is damaged; install kanjidesk again</source>
      <translation>このモデルは壊れています。kanjidesk を再インストールしてください</translation>
    </message>
    <message>
      <source>this model of the rapidocr package is missing; install kanjidesk again</source>
      <translation>rapidocr パッケージのこのモデルがありません。kanjidesk を再インストールしてください</translation>
    </message>
    <message>
      <source>this resource belongs to another release; install kanjidesk again</source>
      <translation>このデータは別の版のものです。kanjidesk を再インストールしてください</translation>
    </message>
    <message>
      <source>this resource is damaged; install kanjidesk again</source>
      <translation>このデータは壊れています。kanjidesk を再インストールしてください</translation>
    </message>
    <message>
      <source>this resource is missing; install kanjidesk again</source>
      <translation>このデータがありません。kanjidesk を再インストールしてください</translation>
    </message>
    <message>
      <source>this store is damaged and was left as it is; restore it from a backup, or move it away to start a new one</source>
      <translation>この保存ファイルは壊れているため、手を付けていません。バックアップから戻すか、別の場所へ移して新しく始めてください</translation>
    </message>
    <message>
      <source>this store was written by a newer kanjidesk; upgrade to use it</source>
      <translation>この保存ファイルは新しい版の kanjidesk のものです。使うには kanjidesk を更新してください</translation>
    </message>
    <message>
      <source>this {a} image is damaged or truncated</source>
      <translation>この {a} 画像は壊れているか、途中で切れています</translation>
    </message>
    <message>
      <source>unexpected {a}</source>
      <translation>予期しないエラー {a}</translation>
    </message>
    <message>
      <source>unsupported format</source>
      <translation>対応していない形式です</translation>
    </message>
    <message>
      <source>{a} is missing</source>
      <translation>{a} がありません</translation>
    </message>
    <message>
      <source>{a} is {b}, which is not a number</source>
      <translation>{a} の値 {b} は数値ではありません</translation>
    </message>
    <message>
      <source>{a} names {b}, which is not in the file</source>
      <translation>{a} が指す {b} は、ファイルにありません</translation>
    </message>
    <message>
      <source>{a} stands where a list in brackets should</source>
      <translation>括弧で囲んだリストが必要な位置に {a} があります</translation>
    </message>
    <message>
      <source>{a} x {b} pixels is past the limit of {c} to a page</source>
      <translation>{a} × {b} 画素は、1 ページの上限 {c} 画素を超えています</translation>
    </message>
    <message>
      <source>〓 stands for a character that was not read. Type or draw the right one, or delete it.</source>
      <translation>〓 は読めなかった文字の印です。正しい文字を入力するか手書きするか、削除してください。</translation>
    </message>
  </context>
</TS>
