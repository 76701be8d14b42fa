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
      <source>A good match follows the glyph where the two differ, and wins every bout.</source>
      <translation>良い一致は、違う部分で入力に合い、すべての対判定に勝ちます。</translation>
    </message>
    <message>
      <source>A good match has ink under its own colour, and none under the other's.</source>
      <translation>良い一致では、その色の下にだけインクがあります。</translation>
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
      <source>Amplitude</source>
      <translation>振幅</translation>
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
      <source>CSV tables (*.csv)</source>
      <translation>CSV の表 (*.csv)</translation>
    </message>
    <message>
      <source>Candidates</source>
      <translation>候補</translation>
    </message>
    <message>
      <source>Character to compare</source>
      <translation>比べる文字</translation>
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
      <source>Click to inspect, Ctrl-click for a second, double-click to use</source>
      <translation>クリックで表示、Ctrl+クリックで二つ目を表示、ダブルクリックで採用</translation>
    </message>
    <message>
      <source>Close (Esc)</source>
      <translation>閉じる (Esc)</translation>
    </message>
    <message>
      <source>Colour is strong on the glyph's ink, and pale on paper.</source>
      <translation>色は入力のインクの上で濃く、紙の上で淡くなります。</translation>
    </message>
    <message>
      <source>Columns sampled, N</source>
      <translation>横のサンプル数 N</translation>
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
      <source>Correct the spectra for line width</source>
      <translation>スペクトルの線幅変動を補正します</translation>
    </message>
    <message>
      <source>Decision</source>
      <translation>判定</translation>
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
      <source>Doc.</source>
      <translation>文書</translation>
    </message>
    <message>
      <source>Document</source>
      <translation>この文書</translation>
    </message>
    <message>
      <source>Doubt about where it is cut, or about the layout</source>
      <translation>切り出しやレイアウトへの疑い</translation>
    </message>
    <message>
      <source>Drag to turn, scroll to zoom, double-click to reset</source>
      <translation>ドラッグで回転、スクロールで拡大縮小、ダブルクリックで元に戻します</translation>
    </message>
    <message>
      <source>Draw with OpenGL</source>
      <translation>OpenGL で描画</translation>
    </message>
    <message>
      <source>Each layer keeps the templates nearest to the glyph.</source>
      <translation>各層は、入力に近い標準パターンを残します。</translation>
    </message>
    <message>
      <source>Enlarge the surface</source>
      <translation>相関面を拡大</translation>
    </message>
    <message>
      <source>FFT correlation</source>
      <translation>FFT 相互相関</translation>
    </message>
    <message>
      <source>First candidate</source>
      <translation>一つ目の候補</translation>
    </message>
    <message>
      <source>Fonts (*.ttf *.otf *.ttc)</source>
      <translation>フォント (*.ttf *.otf *.ttc)</translation>
    </message>
    <message>
      <source>Glyph</source>
      <translation>字形</translation>
    </message>
    <message>
      <source>Gothic</source>
      <translation>ゴシック体</translation>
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
      <source>In a good match each pixel has a partner close by.</source>
      <translation>良い一致では、どの画素も近くに対応点があります。</translation>
    </message>
    <message>
      <source>In a good match the two curves lie on each other.</source>
      <translation>良い一致では、二つの曲線が重なります。</translation>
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
      <source>Kind of spectrum</source>
      <translation>スペクトルの種類</translation>
    </message>
    <message>
      <source>Lang.</source>
      <translation>言語</translation>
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
      <source>Nearest font</source>
      <translation>近いフォント</translation>
    </message>
    <message>
      <source>No reading was likely enough to be given.</source>
      <translation>十分に確からしい読みがありませんでした。</translation>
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
      <source>PNG images (*.png)</source>
      <translation>PNG 画像 (*.png)</translation>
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
      <source>Reader</source>
      <translation>確信度</translation>
    </message>
    <message>
      <source>Rejected: no clear winner.</source>
      <translation>リジェクト：明確な勝者がいません。</translation>
    </message>
    <message>
      <source>Reset the view</source>
      <translation>視点を元に戻す</translation>
    </message>
    <message>
      <source>Rows sampled, M</source>
      <translation>縦のサンプル数 M</translation>
    </message>
    <message>
      <source>Samples</source>
      <translation>サンプル数</translation>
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
      <source>Second candidate</source>
      <translation>二つ目の候補</translation>
    </message>
    <message>
      <source>Select a character on the page, or type two to compare.</source>
      <translation>ページの文字を選ぶか、比べる二文字を入力してください。</translation>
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
      <source>Spectra</source>
      <translation>スペクトル</translation>
    </message>
    <message>
      <source>Stretched</source>
      <translation>非線形伸縮</translation>
    </message>
    <message>
      <source>Sum</source>
      <translation>合計</translation>
    </message>
    <message>
      <source>Taught</source>
      <translation>学習</translation>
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
      <source>The glyph network, from the ink alone</source>
      <translation>字形ネットワーク（インクだけから）</translation>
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
      <source>The outline is the pass band. Maps span ±{n} cycles per frame.</source>
      <translation>囲みは通過帯域。図の範囲は枠あたり ±{n} 周期。</translation>
    </message>
    <message>
      <source>The pen's methods, from the strokes alone</source>
      <translation>ペンの各手法（筆画だけから）</translation>
    </message>
    <message>
      <source>The terms added up: the natural logarithm of the confidence</source>
      <translation>各項の合計（確信度の自然対数）</translation>
    </message>
    <message>
      <source>This character was typed, or is the file's own text, so it has no glyph.</source>
      <translation>この文字はキー入力かファイル内のテキストなので、字形がありません。</translation>
    </message>
    <message>
      <source>Type a second character to compare with.</source>
      <translation>比べる相手の文字を入力してください。</translation>
    </message>
    <message>
      <source>What decided for {char} was not kept.</source>
      <translation>{char} と判定した根拠は残っていません。</translation>
    </message>
    <message>
      <source>What is matched</source>
      <translation>照合するもの</translation>
    </message>
    <message>
      <source>Where two differ</source>
      <translation>二つの違い</translation>
    </message>
    <message>
      <source>Why it matched</source>
      <translation>一致した理由</translation>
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
      <source>Your own glyphs and earlier corrections</source>
      <translation>登録した外字と、これまでの修正</translation>
    </message>
    <message>
      <source>add</source>
      <translation>追加</translation>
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
      <source>difference</source>
      <translation>差</translation>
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
      <source>only in {char}</source>
      <translation>{char} だけ</translation>
    </message>
    <message>
      <source>rows</source>
      <translation>横方向</translation>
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
      <source>weights</source>
      <translation>重み</translation>
    </message>
    <message>
      <source>what you taught</source>
      <translation>学習した内容</translation>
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
      <source>{n} of {total} methods prefer {char}.</source>
      <translation>{total} 手法のうち {n} つが {char} を推しています。</translation>
    </message>
    <message>
      <source>{n} of {total} template pixels have a partner, in their colour.</source>
      <translation>標準の {total} 画素のうち {n} 画素に、同じ色の対応点があります。</translation>
    </message>
    <message>
      <source>{n}×{n}, {bits} bits</source>
      <translation>{n}×{n}、{bits} ビット</translation>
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
</TS>
