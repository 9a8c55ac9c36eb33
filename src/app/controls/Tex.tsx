import katex from "katex";
import { type ReactNode, useLayoutEffect, useRef } from "react";

/** Typeset mathematics. The TeX comes from our own printer, which lets no user's markup through. */
export function Tex({ children }: { children: string }): ReactNode {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (!element.current) return;
    try {
      katex.render(children, element.current, { trust: false, strict: "ignore", maxExpand: 100_000 });
    } catch {
      element.current.textContent = "(too long to typeset)";
    }
  }, [children]);
  return <span ref={element} />;
}
