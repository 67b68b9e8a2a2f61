package protocol

// The values of a reply's Status.
const (
	StatusOK      = "ok"
	StatusError   = "error"
	StatusAborted = "aborted"
)

// StatusReply is a reply that says only how its request went.
type StatusReply struct {
	Status string `json:"status"`
	*Failure
}

// KernelInfoReply describes the kernel and its language.
type KernelInfoReply struct {
	Status                string       `json:"status"`
	ProtocolVersion       string       `json:"protocol_version"`
	Implementation        string       `json:"implementation"`
	ImplementationVersion string       `json:"implementation_version"`
	Language              LanguageInfo `json:"language_info"`
	Banner                string       `json:"banner"`
	Debugger              bool         `json:"debugger"`
}

// LanguageInfo tells front ends how to highlight and export code.
type LanguageInfo struct {
	Name           string `json:"name"`
	Version        string `json:"version"`
	MIMEType       string `json:"mimetype"`
	FileExtension  string `json:"file_extension"`
	PygmentsLexer  string `json:"pygments_lexer"`
	CodeMirrorMode string `json:"codemirror_mode"`
}

// ExecuteRequest asks to run a cell. A client that leaves out StoreHistory,
// StopOnError or AllowStdin means true.
type ExecuteRequest struct {
	Code            string            `json:"code"`
	Silent          bool              `json:"silent"`
	StoreHistory    bool              `json:"store_history"`
	StopOnError     bool              `json:"stop_on_error"`
	AllowStdin      bool              `json:"allow_stdin"`
	UserExpressions map[string]string `json:"user_expressions"`
}

// ExecuteReply ends a cell. A successful one has Payload and UserExpressions,
// even if empty, and a failed one has a Failure.
type ExecuteReply struct {
	Status          string                `json:"status"`
	Count           int                   `json:"execution_count"`
	Payload         []any                 `json:"payload,omitzero"`
	UserExpressions map[string]Evaluation `json:"user_expressions,omitzero"`
	*Failure
}

// Evaluation is the outcome of one user expression: Media or a Failure.
type Evaluation struct {
	Status string `json:"status"`
	*Media
	*Failure
}

// CodeRequest is the content of the complete, inspect and is_complete
// requests. The cursor counts Unicode code points.
type CodeRequest struct {
	Code   string `json:"code"`
	Cursor int    `json:"cursor_pos"`
}

// CompleteReply offers replacements for the code from Start to End.
type CompleteReply struct {
	Status   string         `json:"status"`
	Matches  []string       `json:"matches"`
	Start    int            `json:"cursor_start"`
	End      int            `json:"cursor_end"`
	Metadata map[string]any `json:"metadata"`
}

// InspectReply is the help for what stands at the cursor.
type InspectReply struct {
	Status string `json:"status"`
	Found  bool   `json:"found"`
	Media
}

// IsCompleteReply says whether code is "complete", "incomplete" or "invalid".
// Only incomplete code has an Indent.
type IsCompleteReply struct {
	Status string  `json:"status"`
	Indent *string `json:"indent,omitempty"`
}

// HistoryRequest asks for earlier cells. Access is "tail" (the last N),
// "range" (Start up to but not including Stop) or "search" (by a glob Pattern).
type HistoryRequest struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    *int   `json:"stop"`
	N       *int   `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

// HistoryReply lists (session, number, input), or (session, number, (input,
// output)) if the output was asked for.
type HistoryReply struct {
	Status  string   `json:"status"`
	History [][3]any `json:"history"`
}

// CommOpen asks to open a comm, the channel of a widget.
type CommOpen struct {
	ID     string `json:"comm_id"`
	Target string `json:"target_name"`
}

// CommInfoRequest asks for the open comms: those of one target, or else all.
type CommInfoRequest struct {
	Target string `json:"target_name"`
}

// CommInfoReply lists the open comms by id.
type CommInfoReply struct {
	Status string         `json:"status"`
	Comms  map[string]any `json:"comms"`
}

// ShutdownRequest asks the kernel to exit. Restarting it is the client's job.
type ShutdownRequest struct {
	Restart bool `json:"restart"`
}

// ShutdownReply confirms a shutdown. It is also an [Event], for the other clients.
type ShutdownReply struct {
	Status  string `json:"status"`
	Restart bool   `json:"restart"`
}
