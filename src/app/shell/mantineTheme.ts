import { createTheme } from "@mantine/core";

export const mantineTheme = createTheme({
  fontFamily: '"Source Sans 3 Variable", system-ui, sans-serif',
  fontSizes: { xs: "0.85rem", sm: "0.95rem", md: "1rem" },
  colors: {
    ink: ["#e7f0f8", "#d0e2f1", "#a5c8e6", "#7cbdf0", "#4f9bd6", "#2c7fc0", "#14609b", "#115386", "#17456b", "#0d3452"],
    dark: [
      "#e4e7ec",
      "#c3c9d2",
      "#a2abb8",
      "#7b8594",
      "#3b434e",
      "#30363f",
      "#222830",
      "#171b21",
      "#101318",
      "#0b0d11",
    ],
  },
  primaryColor: "ink",
  primaryShade: 6,
  defaultRadius: "sm",
  cursorType: "pointer",
  respectReducedMotion: true,
  components: {
    Modal: { defaultProps: { closeButtonProps: { "aria-label": "Close" }, transitionProps: { duration: 0 } } },
    Input: { vars: () => ({ wrapper: { "--input-height": "2rem" } }) },
    SegmentedControl: { defaultProps: { size: "xs" } },
    Switch: { defaultProps: { size: "sm" } },
  },
});
