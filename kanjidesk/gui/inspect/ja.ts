<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="ja" sourcelanguage="en">
  <context>
    <name>kanjidesk</name>
    <message>
      <source> · compressed {ratio:.1f} times</source>
      <translation>・圧縮比 {ratio:.1f}</translation>
    </message>
    <message>
      <source>, shift {dx:+.1f}, {dy:+.1f} px</source>
      <translation>、位置ずれ {dx:+.1f}, {dy:+.1f} 画素</translation>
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
      <source>Coarse patterns choose what fine ones look at.</source>
      <translation>粗いパターンで候補を絞り、細かいもので決めます。</translation>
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
      <source>Design the pass band from the font</source>
      <translation>通過帯域をフォントから設計します</translation>
    </message>
    <message>
      <source>Diagonals</source>
      <translation>斜め方向</translation>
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
      <translation>各層が入力に近い標準パターンを残します。</translation>
    </message>
    <message>
      <source>FFT correlation</source>
      <translation>FFT 相互相関</translation>
    </message>
    <message>
      <source>Fonts (*.ttf *.otf *.ttc)</source>
      <translation>フォント (*.ttf *.otf *.ttc)</translation>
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
      <source>Kind of spectrum</source>
      <translation>スペクトルの種類</translation>
    </message>
    <message>
      <source>Line width</source>
      <translation>線幅補正</translation>
    </message>
    <message>
      <source>List</source>
      <translation>一覧</translation>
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
      <source>Minchō</source>
      <translation>明朝体</translation>
    </message>
    <message>
      <source>Nearest font</source>
      <translation>近いフォント</translation>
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
      <source>Save as PNG</source>
      <translation>PNG で保存</translation>
    </message>
    <message>
      <source>Save the chart as PNG…</source>
      <translation>グラフを PNG で保存…</translation>
    </message>
    <message>
      <source>Save the view as PNG…</source>
      <translation>図を PNG で保存…</translation>
    </message>
    <message>
      <source>Select a character on the page, or type two to compare.</source>
      <translation>ページの文字を選ぶか、比べる二文字を入力してください。</translation>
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
      <source>Template</source>
      <translation>標準</translation>
    </message>
    <message>
      <source>Template font</source>
      <translation>標準パターンのフォント</translation>
    </message>
    <message>
      <source>The outline is the pass band. Maps span ±{n} cycles per frame.</source>
      <translation>囲みは通過帯域。図の範囲は枠あたり ±{n} 周期。</translation>
    </message>
    <message>
      <source>Two candidates are told apart where they differ.</source>
      <translation>二つの候補を、形の違う部分で見分けます。</translation>
    </message>
    <message>
      <source>What is matched</source>
      <translation>照合するもの</translation>
    </message>
    <message>
      <source>Why it matched</source>
      <translation>一致した理由</translation>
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
      <source>compare</source>
      <translation>比較</translation>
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
      <source>glyph in the band</source>
      <translation>帯域内の入力</translation>
    </message>
    <message>
      <source>glyph's spectrum</source>
      <translation>入力のスペクトル</translation>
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
      <source>rows</source>
      <translation>横方向</translation>
    </message>
    <message>
      <source>template</source>
      <translation>標準</translation>
    </message>
    <message>
      <source>template in the band</source>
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
      <source>variance in the font</source>
      <translation>正規化分散</translation>
    </message>
    <message>
      <source>where they differ</source>
      <translation>違う部分</translation>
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
      <source>{char} {value:.2f} against {rival} {other:.2f}, weighted</source>
      <translation>加重相関 {char} {value:.2f} 対 {rival} {other:.2f}</translation>
    </message>
    <message>
      <source>{char}: peak Φ = {value:.2f}</source>
      <translation>{char}：最大値 Φ = {value:.2f}</translation>
    </message>
    <message>
      <source>{char}: similarity {value:.2f}</source>
      <translation>{char}：類似度 {value:.2f}</translation>
    </message>
    <message>
      <source>{font} has no glyph for {char}.</source>
      <translation>{font} には {char} の字形がありません。</translation>
    </message>
    <message>
      <source>{n} of {total} template pixels found a partner, drawn in the same colour.</source>
      <translation>標準の {total} 画素中 {n} 画素が対応。同じ色が対です。</translation>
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
