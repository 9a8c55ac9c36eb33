import { Component, type ReactNode } from "react";
import { Notice } from "../controls/Notice.tsx";

interface Props {
  /** The view is tried again when this changes. */
  resetKey: string;
  children: ReactNode;
}

/** Keeps a fault in one view from blanking the page. */
export class ViewBoundary extends Component<Props, { fault?: Error }> {
  override state: { fault?: Error } = {};

  static getDerivedStateFromError(fault: Error): { fault: Error } {
    return { fault };
  }

  override componentDidUpdate(before: Props): void {
    if (this.state.fault && before.resetKey !== this.props.resetKey) this.setState({ fault: undefined });
  }

  override render(): ReactNode {
    if (!this.state.fault) return this.props.children;
    return (
      <div className="view">
        <Notice tone="error" cures={[{ label: "Reload", apply: () => location.reload() }]}>
          This view stopped: {this.state.fault.message}. Your work is kept.
        </Notice>
      </div>
    );
  }
}
