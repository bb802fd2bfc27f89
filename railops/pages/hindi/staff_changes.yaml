Changes to staff: कर्मचारियों में बदलाव
What changed: क्या बदला
Was: पहले
Became: बाद में
Earlier changes: पिछले बदलाव
Added: जोड़ा गया
Password set: पासवर्ड रखा गया
API token made: API टोकन बनाया गया
API tokens revoked: API टोकन रद्द किए गए
the command line: कमांड लाइन
the holder of a link: लिंक रखने वाला
the first set-up: पहला सेट-अप
