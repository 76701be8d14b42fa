<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="ja" sourcelanguage="en">
  <context>
    <name>kanjidesk</name>
    <message>
      <source>&amp;Copy</source>
      <translation>コピー(&amp;C)</translation>
    </message>
    <message>
      <source>&amp;Paste</source>
      <translation>貼り付け(&amp;P)</translation>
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
      <source>&amp;Undo</source>
      <translation>元に戻す(&amp;U)</translation>
    </message>
    <message>
      <source>A good match agrees with every answer on its path. The weakest here is {share:.0%}.</source>
      <translation>良い一致は、経路のすべての答えに合います。ここでは最も弱いものが {share:.0%} です。</translation>
    </message>
    <message>
      <source>A good match has its terms near those of {char}. Here {n} of {total} lie beyond 2σ.</source>
      <translation>良い一致では、各項が {char} の項に近くなります。ここでは {total} 項のうち {n} 項が 2σ を超えています。</translation>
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
      <source>Any character will do, even one that kanjidesk does not know.</source>
      <translation>kanjidesk が知らない文字も教えられます。</translation>
    </message>
    <message>
      <source>Any stroke “{subject}”?</source>
      <translation>「{subject}」がある？</translation>
    </message>
    <message>
      <source>At most {n} strokes fit here</source>
      <translation>ここに書けるのは{n}画までです</translation>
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
      <source>Characters</source>
      <translation>文字種</translation>
    </message>
    <message>
      <source>Characters that begin with your strokes</source>
      <translation>書きかけの画から予測した文字</translation>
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
      <source>Close</source>
      <translation>閉じる</translation>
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
      <source>Copied all the text</source>
      <translation>文章全体をコピーしました</translation>
    </message>
    <message>
      <source>Copied the selection</source>
      <translation>選択範囲をコピーしました</translation>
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
      <source>Delete</source>
      <translation>削除</translation>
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
      <source>Dots: your ink, red beyond 2σ. Bars: μ ± σ of {char}.</source>
      <translation>点：筆跡（2σ を超えると赤）　帯：「{char}」の μ ± σ</translation>
    </message>
    <message>
      <source>Drawn backwards: {strokes}</source>
      <translation>向きが逆：{strokes}画目</translation>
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
      <source>Export…</source>
      <translation>書き出す…</translation>
    </message>
    <message>
      <source>Extra: {strokes}</source>
      <translation>余分な画：{strokes}画目</translation>
    </message>
    <message>
      <source>Forget this sample, and keep the text</source>
      <translation>この見本を忘れます。文章はそのままです</translation>
    </message>
    <message>
      <source>Full stop</source>
      <translation>句点</translation>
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
      <source>Imported {name}</source>
      <translation>{name} を読み込みました</translation>
    </message>
    <message>
      <source>Import…</source>
      <translation>読み込む…</translation>
    </message>
    <message>
      <source>Ink</source>
      <translation>筆跡</translation>
    </message>
    <message>
      <source>Inspector</source>
      <translation>インスペクター</translation>
    </message>
    <message>
      <source>Jōyō kanji</source>
      <translation>常用漢字</translation>
    </message>
    <message>
      <source>Kana</source>
      <translation>かな</translation>
    </message>
    <message>
      <source>Kanji</source>
      <translation>漢字</translation>
    </message>
    <message>
      <source>Latin letters</source>
      <translation>英字</translation>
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
      <source>Method</source>
      <translation>手法</translation>
    </message>
    <message>
      <source>My &amp;handwriting…</source>
      <translation>自分の筆跡(&amp;H)…</translation>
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
      <source>New line</source>
      <translation>改行</translation>
    </message>
    <message>
      <source>No</source>
      <translation>いいえ</translation>
    </message>
    <message>
      <source>None</source>
      <translation>なし</translation>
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
      <source>Open &amp;ink…</source>
      <translation>筆跡を開く(&amp;I)…</translation>
    </message>
    <message>
      <source>Open ink</source>
      <translation>筆跡を開く</translation>
    </message>
    <message>
      <source>Order and direction are standard.</source>
      <translation>筆順も向きも標準どおりです。</translation>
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
      <source>Put the reading in the text</source>
      <translation>確定して文章に入れる</translation>
    </message>
    <message>
      <source>Reading of your line</source>
      <translation>筆跡の読み</translation>
    </message>
    <message>
      <source>Remove the last stroke</source>
      <translation>最後の一画を消す</translation>
    </message>
    <message>
      <source>Resting the pen this long puts the reading in the text</source>
      <translation>この時間ペンを止めると確定します</translation>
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
      <source>Saved {name}</source>
      <translation>{name} を保存しました</translation>
    </message>
    <message>
      <source>School kanji</source>
      <translation>教育漢字</translation>
    </message>
    <message>
      <source>See and change what kanjidesk has learnt from you</source>
      <translation>学習した筆跡を確認・編集します</translation>
    </message>
    <message>
      <source>Select &amp;all</source>
      <translation>すべて選択(&amp;A)</translation>
    </message>
    <message>
      <source>Several strokes in one: {strokes}</source>
      <translation>続け書き：{strokes}画目</translation>
    </message>
    <message>
      <source>Small or large kana</source>
      <translation>かなの大小を切り替え</translation>
    </message>
    <message>
      <source>Space</source>
      <translation>空白</translation>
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
      <source>Tap a character for its candidates. Stroke along two to join them, or up through one to cut it.</source>
      <translation>文字をタップすると候補が出ます。二文字を横になぞるとつながり、一文字を縦になぞると分かれます。</translation>
    </message>
    <message>
      <source>Tap, or press {n}</source>
      <translation>タップするか {n} を押します</translation>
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
      <source>Terms |k| ≤ {n}</source>
      <translation>項 |k| ≤ {n}</translation>
    </message>
    <message>
      <source>Text</source>
      <translation>テキスト</translation>
    </message>
    <message>
      <source>The ink redrawn from its P-type terms</source>
      <translation>P型記述子から再現した筆跡</translation>
    </message>
    <message>
      <source>This character is not in the tree.</source>
      <translation>この文字は決定木にありません。</translation>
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
      <source>What decided in the line</source>
      <translation>行の中での判定</translation>
    </message>
    <message>
      <source>When you pick a candidate other than the first, your ink is kept here as a sample.</source>
      <translation>先頭以外の候補を選ぶと、その筆跡が見本としてここに保存されます。</translation>
    </message>
    <message>
      <source>Which character? 髙 or U+9AD9</source>
      <translation>どの文字？（例：髙、U+9AD9）</translation>
    </message>
    <message>
      <source>Words</source>
      <translation>単語</translation>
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
      <source>Write to replace it</source>
      <translation>書き直すと置き換わります</translation>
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
      <source>across and back</source>
      <translation>横から払い</translation>
    </message>
    <message>
      <source>across and down</source>
      <translation>横から縦</translation>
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
      <source>hooked vertical</source>
      <translation>縦はね</translation>
    </message>
    <message>
      <source>horizontal</source>
      <translation>横画</translation>
    </message>
    <message>
      <source>left sweep</source>
      <translation>左払い</translation>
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
      <source>vertical</source>
      <translation>縦画</translation>
    </message>
    <message>
      <source>winding</source>
      <translation>曲がり</translation>
    </message>
    <message>
      <source>{n} s</source>
      <translation>{n}秒</translation>
    </message>
    <message>
      <source>{path}: this draft is damaged or from a newer kanjidesk; it is kept as {name}</source>
      <translation>{path}: 下書きが壊れているか、新しい kanjidesk のものです。{name} として残しました</translation>
    </message>
  </context>
</TS>
