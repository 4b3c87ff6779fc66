export { pushButton, type PushButtonOptions } from './buttons.js'
export { comboBox, listBox, type ComboBoxOptions, type ListBoxOptions } from './choice-fields.js'
export type { Choice } from './choices.js'
export type { FieldBoxOptions } from './field-box.js'
export { signatureField } from './signature-field.js'
export { textField, type TextFieldOptions } from './text-field.js'
export {
  checkBox,
  radioButton,
  radioGroup,
  type CheckBoxOptions,
  type RadioButtonOptions,
  type RadioGroupOptions,
} from './toggle-fields.js'
export type { FieldOptions } from './widget.js'
