"""Reads the named pages with RapidOCR, in whichever Python has it. A form feed ends each."""

import sys
from pathlib import Path

if __name__ == "__main__":
    import cv2
    from rapidocr import RapidOCR

    cv2.setNumThreads(1)
    threads = {f"EngineConfig.onnxruntime.{kind}_op_num_threads": 1 for kind in ("intra", "inter")}
    # Its classifier of upside-down lines turns some upright ones over, which multiplies its errors.
    engine = RapidOCR(params={"Global.log_level": "error", "Global.use_cls": False, **threads})
    for name in sys.argv[1:]:
        found = engine(name)
        lines = list(zip(found.boxes, found.txts, strict=True)) if found.txts else []
        # It has no layout analysis, so its columns are put in order here.
        if Path(name).name.startswith("v_"):
            lines.sort(key=lambda line: -line[0][:, 0].mean())
        sys.stdout.buffer.write(("\n".join(text for _, text in lines) + "\f").encode())
